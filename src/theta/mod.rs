//! theta
