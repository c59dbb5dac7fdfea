//! The syntax of names, for a program's help.

use crate::family::families_help;
use crate::rule::rules_help;

/// Explains how a space is named, with a line for each family and each rule. It is for people to read, and its wording
/// may change.
pub fn help() -> String {
    format!(
        "A space, as family:parameters[:order][:rule...]. The default order is lex, and relex is its reverse.\n\n{}\n\
         A*B is a product, and (A*B):colex gives it an order. Add :reverse or :shuffle=SEED to reorder a space. \
         In a list, 3^4 is 3,3,3,3.\n\n\
         A rule keeps the objects that obey it.\n\n{}\n\
         A test is =a, =a..b, =a.. or =..b; != negates it, and %m before it tests a remainder. In a space, rules count \
         elements and positions from 0.",
        families_help(),
        rules_help()
    )
}
