//! black_box
