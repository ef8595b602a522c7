//! descent/isogeny
