//! The bridge beneath `ndescent.hpp`. Exact numbers cross it as text.

mod boundary;
mod curves;
mod models;

use curves::*;
use models::*;

#[cxx::bridge(namespace = "ndescent::bridge")]
mod ffi {
    /// How equations are recovered.
    enum Method {
        Fastest,
        Hesse,
        Flex,
        Segre,
    }

    struct Settings {
        unconditional: bool,
        method: Method,
        jobs: usize,
        /// In seconds; 0 for no limit.
        timeout: f64,
    }

    /// The coordinates of a point; none for the origin of an elliptic curve.
    struct Point {
        coordinates: Vec<String>,
    }

    struct Rank {
        lower: usize,
        upper: usize,
        has_upper: bool,
        interrupted: bool,
        points: Vec<Point>,
        heights: Vec<f64>,
        assumes: Vec<String>,
    }

    struct Isogeny {
        image: Vec<String>,
        selmer_dimension: usize,
        dual_selmer_dimension: usize,
        rank_upper: usize,
        assumes: Vec<String>,
    }

    extern "Rust" {
        type Curve;
        fn parse_curve(text: &CxxString) -> Result<Box<Curve>>;
        fn a_invariants(self: &Curve) -> Vec<String>;
        fn rank(self: &Curve, n: u32, bound: u64, settings: &Settings) -> Result<Rank>;
        fn isogeny_descent(self: &Curve, settings: &Settings) -> Result<Vec<Isogeny>>;
        fn selmer_group(self: &Curve, n: u32, settings: &Settings) -> Result<Box<Selmer>>;
    }

    extern "Rust" {
        type Selmer;
        fn dimension(self: &Selmer) -> usize;
        fn rank_upper(self: &Selmer) -> usize;
        fn assumes(self: &Selmer) -> Vec<String>;
        fn elements(self: &Selmer, modulo: &CxxString) -> Result<Box<Elements>>;
        fn covering(self: &Selmer, element: &[u8], settings: &Settings) -> Result<Box<Model>>;
    }

    extern "Rust" {
        type Elements;
        /// The next element, or an empty list after the last.
        fn advance(self: &mut Elements) -> Vec<u8>;
    }

    extern "Rust" {
        type Model;
        fn parse_model(text: &CxxString) -> Result<Box<Model>>;
        fn degree(self: &Model) -> usize;
        fn coefficients(self: &Model) -> Vec<String>;
        fn text(self: &Model) -> String;
        fn jacobian(self: &Model) -> Result<Box<Curve>>;
        fn minimised(self: &Model, settings: &Settings) -> Result<Box<Model>>;
        fn reduced(self: &Model, settings: &Settings) -> Result<Box<Model>>;
        fn insoluble_places(self: &Model, settings: &Settings) -> Result<Vec<String>>;
        fn search(self: &Model, bound: u64, settings: &Settings) -> Result<Vec<Point>>;
        fn covering_map(self: &Model, curve: &Curve) -> Result<Vec<String>>;
        fn map_point(self: &Model, curve: &Curve, point: &CxxString) -> Result<Point>;
    }
}
