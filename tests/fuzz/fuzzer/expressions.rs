//! The text of an expression.

use rankle::Result;
use rankle::space::Space;

use crate::accepted;
use crate::rules::listing;

/// An expression that parses has a name that parses back, and keeps the same objects however its table is built.
pub fn text(input: &[u8]) -> Result<()> {
    // Any other rule could follow the expression, and would not belong within the ones below.
    let Some(expression) = str::from_utf8(input).ok().filter(|text| !text.contains([':', ';'])) else { return Ok(()) };
    let base: Space = "tuples:3,2,4,3".parse()?;
    let Some(ruled) = accepted(base.with_rules(&format!("test({expression})"))) else { return Ok(()) };
    let kept = listing(&ruled)?;
    if let Some(again) = accepted(ruled.to_string().parse::<Space>()) {
        assert!(again == ruled && listing(&again)? == kept);
    } else {
        assert!(input.len() > 90, "only a limit on nesting may refuse the name");
    }
    for rules in [format!("by(3,1,0,2):test({expression})"), format!("not(any(not(test({expression}));sum=-1))")] {
        if let Some(other) = accepted(base.with_rules(&rules)) {
            let mut objects = listing(&other)?;
            objects.sort();
            assert!(objects == kept);
        }
    }
    Ok(())
}
