//! A table of orbits as a file. `docs/orbits.md` gives the format, which every later version must read.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

use crc32fast::Hasher;

use super::numbering::Numbering;
use super::sorted::Sorted;
use crate::base::Budget;
use crate::base::scan::brief;
use crate::group::{Generators, Group, permutation};
use crate::space::Space;
use crate::symmetry::action::Plan;
use crate::symmetry::sector::Character;
use crate::{Error, ErrorKind, Result, memory};

const MAGIC: u64 = u64::from_le_bytes(*b"\x89orbits\n");
const VERSION: u64 = 1;
/// The words that are read or written at a time.
const CHUNK: usize = 1 << 13;

/// What a table numbers.
pub(in crate::symmetry) struct Subject<'a> {
    pub(in crate::symmetry) space: &'a Space,
    pub(in crate::symmetry) plan: &'a Plan,
    pub(in crate::symmetry) generators: &'a Generators,
    pub(in crate::symmetry) character: Option<&'a Character>,
}

impl Subject<'_> {
    /// The space's name; the action, the points, whether there are fermions and the phases' denominator; and for each
    /// generator its phase, the number of its moves, and those.
    fn describe(&self) -> Result<[Vec<u64>; 3]> {
        let name = memory::collect(memory::format(self.space)?.bytes().map(u64::from))?;
        let action = u64::from(self.plan.moves_positions) << 1 | u64::from(self.plan.renames_values);
        let (has_fermions, denominator) = self.character.map_or((false, 1), |own| (own.has_fermions, own.denominator));
        let generators = self.generators.iter().enumerate().flat_map(|(index, moves)| {
            let phase = self.character.map_or(0, |character| character.phases[index]);
            let pairs = moves.iter().map(|&[point, image]| u64::from(image) << 32 | u64::from(point));
            [phase.into(), moves.len() as u64].into_iter().chain(pairs)
        });
        let facts = vec![action, self.plan.degree as u64, has_fermions.into(), denominator.into()];
        Ok([name, facts, memory::collect(generators)?])
    }

    /// Refuses the description of anything else. A group may have been saved with other generators.
    fn check(&self, group: &Group, [name, facts, generators]: &[Vec<u64>; 3], budget: &Budget) -> Result<()> {
        let other = |what: &str| Err(Error::new(ErrorKind::BadArgument, format!("the table was saved for {what}")));
        let own = self.describe()?;
        let saved = String::from_utf8(memory::collect(name.iter().map(|&byte| byte as u8))?).map_err(|_| damaged())?;
        if *name != own[0] && saved.parse::<Space>().ok().as_ref() != Some(self.space) {
            return other(&format!("{}, not {}", brief(&saved), brief(self.space)));
        }
        match facts.iter().zip(&own[1]).position(|(saved, own)| saved != own) {
            _ if facts.len() != own[1].len() => return Err(damaged()),
            Some(0) => return other("another action"),
            Some(1) => return other("another group"),
            Some(_) => return other("another sector"),
            None if *generators == own[2] => return Ok(()),
            None => {}
        }
        let (mut rest, mut saved, mut is_same_sector) = (&generators[..], Generators::default(), true);
        while let Some(&[phase, len]) = rest.split_off(..2) {
            let (pairs, mut images) = (rest.split_off(..len as usize), permutation::identity(self.plan.degree)?);
            for pair in pairs.ok_or_else(damaged)? {
                *images.get_mut(*pair as u32 as usize).ok_or_else(damaged)? = (pair >> 32) as u32;
            }
            if !group.contains(&images)? {
                return other("another group");
            }
            is_same_sector &= self.character.map_or(Ok(0), |own| own.phase(&images, budget))? == phase as u32;
            saved.add(permutation::moves(&images), budget)?;
        }
        if Group::generate(group.vertex_count(), saved, budget)?.order() != group.order() {
            return other("another group");
        }
        if is_same_sector { Ok(()) } else { other("another sector") }
    }
}

fn damaged() -> Error {
    Error::new(ErrorKind::Syntax, "the table of orbits is damaged or cut short")
}

fn failed(verb: &str) -> impl Fn(io::Error) -> Error {
    move |error| match error.kind() {
        io::ErrorKind::UnexpectedEof => damaged(),
        _ => Error::new(ErrorKind::Io, format!("cannot {verb}: {error}")),
    }
}

/// A stream of little-endian words, with the checksum of those so far.
struct Words<T>(T, Hasher);

impl Words<BufWriter<&File>> {
    fn write(&mut self, words: &[u64]) -> io::Result<()> {
        words.chunks(CHUNK).try_for_each(|words| {
            let bytes: Vec<_> = words.iter().map(|word| word.to_le_bytes()).collect();
            self.1.update(bytes.as_flattened());
            self.0.write_all(bytes.as_flattened())
        })
    }
}

impl Words<BufReader<File>> {
    fn read(&mut self, words: &mut [u64]) -> Result<()> {
        self.0.read_exact(bytemuck::cast_slice_mut(words)).map_err(failed("read"))?;
        self.1.update(bytemuck::cast_slice(words));
        words.iter_mut().for_each(|word| *word = u64::from_le(*word));
        Ok(())
    }

    fn word(&mut self) -> Result<u64> {
        let mut word = [0];
        self.read(&mut word).map(|()| word[0])
    }

    /// Three lists, each after its length. No more room is taken than the file, of so many words, has data for.
    fn lists(&mut self, most: u64, budget: &Budget) -> Result<[Vec<u64>; 3]> {
        Ok([self.list(most, budget)?, self.list(most, budget)?, self.list(most, budget)?])
    }

    fn list(&mut self, most: u64, budget: &Budget) -> Result<Vec<u64>> {
        let (len, mut words) = (self.word()?, Vec::new());
        budget.room(&mut words, if len <= most { len as usize } else { 0 })?;
        while let more @ 1.. = (len - words.len() as u64).min(CHUNK as u64) as usize {
            let start = words.len();
            budget.spend(more)?;
            budget.grow(&mut words, more)?;
            words.resize(start + more, 0);
            self.read(&mut words[start..])?;
        }
        Ok(words)
    }
}

/// Replaces a file only once the new one is whole.
pub(in crate::symmetry) fn save(subject: &Subject, table: &Numbering, path: &Path) -> Result<()> {
    let description = subject.describe()?;
    let write = |file: &File| {
        let mut words = Words(BufWriter::new(file), Hasher::new());
        words.write(&[MAGIC, VERSION, table.usual_size])?;
        let lists = description.iter().map(Vec::as_slice).chain(table.ranks.parts()).chain(table.unusual.parts());
        for list in lists.chain([&table.sizes[..]]) {
            words.write(&[list.len() as u64])?;
            words.write(list)?;
        }
        words.write(&[words.1.clone().finalize().into()])?;
        words.0.flush()
    };
    replace(path, write).map_err(failed("write"))
}

fn replace(path: &Path, write: impl Fn(&File) -> io::Result<()>) -> io::Result<()> {
    static DRAFTS: AtomicU64 = AtomicU64::new(0);
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return write(&File::create(path)?);
    }
    if old.is_some() {
        File::options().append(true).open(path)?;
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| PathBuf::from(path));
    let (draft, file) = loop {
        let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
        let draft = target.with_file_name(format!(".rankle-{}-{number}.part", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
            file => break (draft, file?),
        }
    };
    let finish = || {
        old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
        write(&file)?;
        file.sync_data()?;
        fs::rename(&draft, &target)
    };
    finish().inspect_err(|_| drop(fs::remove_file(&draft)))
}

pub(in crate::symmetry) fn open(subject: &Subject, group: &Group, path: &Path, budget: &Budget) -> Result<Numbering> {
    let file = File::open(path).map_err(failed("read"))?;
    let most = file.metadata().map_err(failed("read"))?.len() / 8;
    let mut words = Words(BufReader::new(file), Hasher::new());
    match words.word() {
        Ok(MAGIC) => {}
        Err(error) if error.kind() == ErrorKind::Io => return Err(error),
        _ => return Err(Error::new(ErrorKind::Syntax, "this is not a saved table of orbits")),
    }
    let version = words.word()?;
    if version != VERSION {
        let cause = format!("the table has format {version}, so it is damaged or from a later version of rankle");
        return Err(Error::new(ErrorKind::Unsupported, cause));
    }
    let (usual_size, description) = (words.word()?, words.lists(most, budget)?);
    let (ranks, unusual, sizes) = (words.lists(most, budget)?, words.lists(most, budget)?, words.list(most, budget)?);
    if u64::from(words.1.clone().finalize()) != words.word()? || words.0.read(&mut [0]).map_err(failed("read"))? > 0 {
        return Err(damaged());
    }
    subject.check(group, &description, budget)?;
    let ranks = Sorted::from_parts(ranks, budget)?.ok_or_else(damaged)?;
    let unusual = Sorted::from_parts(unusual, budget)?.filter(|unusual| unusual.len() == sizes.len() as u64);
    Ok(Numbering { ranks, usual_size, unusual: unusual.ok_or_else(damaged)?, sizes })
}
