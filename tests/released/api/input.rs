//! The released items of `ndescent::input`.

use ndescent::{Integer, Rational, Result};
use ndescent::algebra::{Form, Poly, Rationals};
use ndescent::curve::{Curve, Point};
use ndescent::input::{CremonaTables, Entry, MAX_BITS, MAX_LENGTH, MAX_NESTING, Reader, parse_curve, parse_form, parse_integer, parse_model, parse_points, parse_polynomial, parse_rational, parse_vector};
use ndescent::model::{Model};
use std::fmt::{Debug};
use std::io::{Read};
use std::path::{PathBuf};

fn free_parse_curve(a: &str) -> Result<Curve<Rationals>> { parse_curve(a) }

fn free_parse_points(a: &str, b: &Curve<Rationals>) -> Result<Vec<Point<Rational>>> { parse_points(a, b) }

fn cremona_tables_new(a: impl Into<PathBuf>) -> CremonaTables { CremonaTables::new(a) }
fn cremona_tables_installed() -> CremonaTables { CremonaTables::installed() }
fn cremona_tables_curve(a: &CremonaTables, b: &str) -> Result<Curve<Rationals>> { CremonaTables::curve(a, b) }
fn cremona_tables_traits(a: CremonaTables) -> impl Send + Sync + Clone + Debug { a }

fn free_parse_model(a: &str) -> Result<Model<Rationals>> { parse_model(a) }

fn free_parse_form(a: &str, b: &[&str]) -> Result<Form<Rational>> { parse_form(a, b) }

fn free_parse_integer(a: &str) -> Result<Integer> { parse_integer(a) }

fn free_parse_polynomial(a: &str) -> Result<Poly<Rational>> { parse_polynomial(a) }

fn free_parse_rational(a: &str) -> Result<Rational> { parse_rational(a) }

fn free_parse_vector(a: &str) -> Result<Vec<Rational>> { parse_vector(a) }

fn reader_curves(a: impl Read + Send + 'static) -> Reader<Curve<Rationals>> { Reader::curves(a) }
fn reader_models(a: impl Read + Send + 'static) -> Reader<Model<Rationals>> { Reader::models(a) }
fn reader_traits<T>(a: Reader<T>) -> impl Send where T: Send { a }
fn reader_traits_2<T>(a: Reader<T>) -> impl Debug + Iterator { a }

fn entry_line<T>(a: Entry<T>) -> Option<usize> { a.line }
fn entry_label<T>(a: Entry<T>) -> Option<String> { a.label }
fn entry_value<T>(a: Entry<T>) -> Result<T> { a.value }
fn entry_curve(a: &str) -> Entry<Curve<Rationals>> { Entry::curve(a) }
fn entry_model(a: &str) -> Entry<Model<Rationals>> { Entry::model(a) }
fn entry_traits<T>(a: Entry<T>) -> impl Send where T: Send { a }
fn entry_traits_2<T>(a: Entry<T>) -> impl Sync where T: Sync { a }
fn entry_traits_3<T: Clone>(a: Entry<T>) -> impl Clone { a }
fn entry_traits_4<T: Debug>(a: Entry<T>) -> impl Debug { a }

const _: usize = MAX_LENGTH;

const _: u64 = MAX_BITS;

const _: usize = MAX_NESTING;

const _: u32 = ndescent::input::MAX_DEGREE;
