//! Derives the exports from the header, so that the two cannot differ.
//!
//! Each function that `ndescent.h` declares becomes an export that checks its arguments and calls the safe function
//! of the same name in `exports`. The build fails if that function is missing or has other types, and, as dead code,
//! if the header does not declare it.

use quote::{ToTokens, quote};
use std::{env, error::Error, fs, path::Path};
use syn::{FnArg, ForeignItem, Item, ReturnType, Signature};

const HEADER: &str = "../include/ndescent.h";
/// The types that the header leaves incomplete, and `exports` defines.
const HANDLES: &str = "nd_(value|options|answer|field|curve|model|selmer|elements|covering|algebra|etale|class)";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={HEADER}");
    let bindings = bindgen::builder()
        .header(HEADER)
        .allowlist_item("(nd|ND)_.*")
        .blocklist_type(HANDLES)
        .default_macro_constant_type(bindgen::MacroTypeVariation::Signed)
        .derive_default(true)
        .formatter(bindgen::Formatter::None)
        .generate()?;

    let (mut code, mut abi_version) = (String::new(), None);
    for item in syn::parse_file(&bindings.to_string())?.items {
        match item {
            Item::ForeignMod(block) => {
                for item in block.items {
                    let ForeignItem::Fn(function) = item else { return Err("the header declares a variable".into()) };
                    code += &export(&function.sig);
                }
            }
            Item::Const(constant) if constant.ident == "ND_ABI_VERSION" => {
                abi_version = Some(constant.expr.to_token_stream());
                code += &constant.to_token_stream().to_string();
            }
            item => code += &item.to_token_stream().to_string(),
        }
        code.push('\n');
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("header.rs"), code)?;

    let abi_version = abi_version.ok_or("the header has no ND_ABI_VERSION")?;
    if env::var("CARGO_CFG_TARGET_VENDOR")? != "apple" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libndescent.so.{abi_version}");
    }
    Ok(())
}

/// The definition of a function of the header.
fn export(signature: &Signature) -> String {
    let name = &signature.ident;
    let arguments: Vec<_> = signature
        .inputs
        .iter()
        .filter_map(|input| if let FnArg::Typed(argument) = input { Some(&argument.pat) } else { None })
        .collect();
    let body = match &signature.output {
        ReturnType::Type(_, result) if result.to_token_stream().to_string() == "nd_status" => quote! {
            boundary::guard(|| {
                // Every output is cleared before any argument is refused.
                // SAFETY: the caller keeps the header's rules for each pointer.
                #(let #arguments = unsafe { boundary::Argument::accept(#arguments, stringify!(#arguments)) };)*
                exports::#name(#(#arguments?),*)
            })
        },
        // SAFETY: the caller owns the handle, and gives it up.
        _ if name.to_string().ends_with("_free") => quote!(unsafe { boundary::free(#(#arguments),*) }),
        _ => quote!(exports::#name(#(#arguments),*)),
    };
    quote!(#[unsafe(no_mangle)] unsafe extern "C" #signature { #body }).to_string()
}
