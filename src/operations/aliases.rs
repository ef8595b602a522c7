//! The other spellings of the fields of records. JSON has only the first; every host has both.

/// Each field, and its other spelling.
pub const ALIASES: &[(&str, &str)] = &[
    ("selmer_dimension", "dimension"),
    ("rank_lower", "lower"),
    ("rank_upper", "upper"),
    ("dimension_lower", "lower"),
    ("dimension_upper", "upper"),
];

/// The other spelling of a field, if it has one.
pub(super) fn alias(field: &str) -> Option<&'static str> {
    ALIASES.iter().find(|(name, _)| *name == field).map(|(_, alias)| *alias)
}

/// The variable of a field in a script, which must not be a built-in function of GP or Sage.
pub(super) fn variable(field: &str) -> &str {
    match field {
        "curve" => "E",
        "n" => "descent_degree",
        "degree" => "model_degree",
        "sum" => "model_sum",
        "jacobian" => "J",
        "discriminant" => "model_discriminant",
        "field" => "field_polynomial",
        _ => field,
    }
}
