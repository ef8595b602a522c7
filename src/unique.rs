//! Identifying an approximate value: exactly one candidate may fit it.

/// The only item, if there is exactly one.
pub(crate) fn unique<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
