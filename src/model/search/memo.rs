//! Values that threads compute when they first need them.

use crate::Result;
use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The first few values of a function.
pub(super) struct Memo<K, V> {
    values: Mutex<BTreeMap<K, V>>,
    capacity: usize,
}

impl<K: Ord, V: Clone> Memo<K, V> {
    pub(super) fn new(capacity: usize) -> Self {
        Memo { values: Mutex::default(), capacity }
    }

    pub(super) fn values(&self) -> MutexGuard<'_, BTreeMap<K, V>> {
        self.values.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The value at a key. Two threads may both compute it.
    pub(super) fn get(&self, key: K, compute: impl FnOnce() -> Result<V>) -> Result<V> {
        if let Some(value) = self.values().get(&key) {
            return Ok(value.clone());
        }
        let value = compute()?;
        let mut values = self.values();
        if values.len() < self.capacity {
            values.insert(key, value.clone());
        }
        Ok(value)
    }
}
