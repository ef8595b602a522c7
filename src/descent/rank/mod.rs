//! descent/rank
