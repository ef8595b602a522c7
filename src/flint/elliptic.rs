//! elliptic
