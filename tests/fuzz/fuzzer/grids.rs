//! A grid's JSON, and a condition on its names.

use rankle::Result;
use rankle::space::Grid;

use crate::accepted;
use crate::rules::listing;

/// A grid that parses writes JSON that gives the same grid, and the same text again.
pub fn file(input: &[u8]) -> Result<()> {
    let Some(grid) = accepted(Grid::from_json(input)) else { return Ok(()) };
    let json = grid.to_json()?;
    let again = Grid::from_json(&json)?;
    assert!(again.space() == grid.space() && again.parameters() == grid.parameters() && again.to_json()? == json);
    accepted(grid.check(&vec![0; grid.parameters().len()]));
    Ok(())
}

/// A condition that parses outlasts JSON, and is named for exactly the objects that it leaves out.
pub fn condition(input: &[u8]) -> Result<()> {
    let Ok(text) = str::from_utf8(input) else { return Ok(()) };
    let base = Grid::from_json(
        r#"{"parameters": {"block": [-8, 0, 64], "mode": ["on", "off"], "rate": [0.01, 1.0], "fast": [false, true],
            "odd one": ["x", 2, 0.5]}}"#,
    )?;
    let Some(grid) = accepted(base.with_conditions(&[text])) else { return Ok(()) };
    assert!(Grid::from_json(grid.to_json()?)?.space() == grid.space());
    let kept = listing(grid.space())?;
    for object in listing(base.space())?.iter().step_by(17) {
        match grid.check(object) {
            Ok(()) => assert!(kept.contains(object)),
            Err(error) => assert!(!kept.contains(object) && error.cause().contains("breaks the condition")),
        }
    }
    Ok(())
}
