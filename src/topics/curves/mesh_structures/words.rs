//! The pseudocode, the sentences and the warnings.

use super::params::{Batching, Mistake, Params, Study};
use super::studies::{Cached, Walk};
use super::tables::{EDGE, FACE, HALF_EDGE, VERTEX, record_of};
use super::{Algorithm, Event, MeshStructures, Outcome};
use crate::algo::half_edge::NONE;
use crate::algo::mesh_structures::batches::Submitted;
use crate::topics::prelude::*;
use crate::trace::letters;

pub fn code(params: &Params) -> Vec<&'static str> {
    let search = |store, each, read, test| vec![store, each, read, test, "return the triangles reported"];
    let walk = |store, start, report, go, until| vec![store, start, "repeat", report, go, until];
    let (each_index, has_v) = ("for each index after a run's first two", "  if v is a, b or c: report t");
    match (params.study, params.algorithm) {
        (Study::Cache, _) => vec![
            "for each corner v of each triangle",
            "  if v is in the cache: use it again",
            "  else: shade v; push out the oldest",
            "return misses / triangles",
        ],
        (Study::DrawCalls, _) => vec![
            match params.batching {
                Batching::Unsorted => "queue the copies as they come",
                _ => "sort the copies by material",
            },
            match params.batching {
                Batching::Instanced => "for each run of one material",
                _ => "for each copy",
            },
            "  if its material is not bound: bind it",
            "  draw it with one call",
            "show the picture",
        ],
        (_, Algorithm::Separate) => search(
            "store three positions for each triangle",
            "for each triangle t",
            "  a, b, c ← its positions",
            "  if a, b or c is where v is: report t",
        ),
        (_, Algorithm::Indexed) => {
            search("store positions, and indices to them", "for each triangle t", "  a, b, c ← its indices", has_v)
        }
        (_, Algorithm::Strips) if params.mistake == Mistake::StripWinding => {
            search("store positions, and strips of indices", each_index, "  a, b, c ← the last three", has_v)
        }
        (_, Algorithm::Strips) => search(
            "store positions, and strips of indices",
            each_index,
            "  a, b, c ← last three; if odd, swap a, b",
            has_v,
        ),
        (_, Algorithm::Fans) => {
            search("store positions, and fans of indices", each_index, "  a, b, c ← the first and the last two", has_v)
        }
        (_, Algorithm::Neighbours) => walk(
            "store each triangle's three neighbours",
            "t ← start(v)",
            "  report t",
            "  t ← across the side that arrives at v",
            "until t is start(v) or none",
        ),
        (_, Algorithm::WingedEdge) => walk(
            "store each edge's ends, faces and wings",
            "e ← start(v)",
            "  report e leaves v ? left(e) : right(e)",
            "  e ← prev of e on that side",
            "until e is start(v) or none",
        ),
        (_, Algorithm::HalfEdge) => walk(
            "store a half-edge for each side of a face",
            "h ← start(v)",
            "  report face(h)",
            "  h ← twin(prev(h))",
            "until h is start(v) or none",
        ),
    }
}

pub fn warnings(run: &MeshStructures) -> Vec<String> {
    let (params, mut warnings) = (&run.params, run.tidied.warnings());
    let is_walk = params.study == Study::Walk;
    warnings.extend(run.camera().oddity().map(String::from));
    match run.counts[0].checked_sub(1) {
        None => warnings.push("The model has no proper triangle, so there is nothing to store.".into()),
        Some(last) if is_walk && params.vertex > last => {
            warnings
                .push(format!("`vertex` is {}, but the last is v{last}, so the walk goes round that.", params.vertex));
        }
        _ => {}
    }
    if params.mistake != Mistake::None && !(is_walk && params.mistake.spoils().contains(&params.algorithm)) {
        let home = params.mistake.spoils()[0];
        warnings.push(format!("This mistake changes nothing here. It belongs to a walk in the structure “{home}”."));
    }
    warnings
}

pub fn narrate(run: &MeshStructures, step: usize) -> Step {
    match &*run.outcome {
        Outcome::Walk(walk) => walking(run, walk, step),
        Outcome::Cache(cached) => caching(run, cached, step),
        Outcome::Calls(_, submitted) => calling(run, submitted, step),
    }
}

/// "(v1, v4, v5)"
pub fn triple(corners: [u32; 3]) -> String {
    format!("({})", corners.map(|v| VERTEX.name(v)).join(", "))
}

/// What the structure holds, as a sum of bytes.
fn stored(run: &MeshStructures, walk: &Walk) -> String {
    let ([v, e, f], places) = (run.counts, walk.packed.indices.len());
    let packed = |noun| format!("12 × {v} vertices + 4 × {places} indices, in {}", count(walk.runs().len(), noun));
    match run.params.algorithm {
        Algorithm::Separate => format!("36 × {f} triangles, each with its own copy of three positions"),
        Algorithm::Indexed => format!("12 × {v} vertices + 12 × {f} triangles, which share them"),
        Algorithm::Strips => packed("strip"),
        Algorithm::Fans => packed("fan"),
        Algorithm::Neighbours => format!("16 × {v} vertices + 24 × {f} triangles, each with three links"),
        Algorithm::WingedEdge => format!("16 × {v} vertices + 32 × {e} edges + 4 × {f} faces"),
        Algorithm::HalfEdge => format!("16 × {v} vertices + 20 × {} half-edges + 4 × {f} faces", 3 * f),
    }
}

fn walking(run: &MeshStructures, walk: &Walk, step: usize) -> Step {
    let (mesh, algorithm, [vertices, edges, faces]) = (&run.tidied.mesh, run.params.algorithm, run.counts);
    let (v, found, bytes) = (VERTEX.name(walk.vertex), run.found(walk, step), run.bytes[algorithm as usize]);
    match run.event(step) {
        Event::Scan { nth, row, found: is_found } => {
            let (face, indices) = (walk.face(nth), &walk.packed.indices);
            let (t, corners) = (FACE.name(face), walk.faces[face as usize].0);
            let read = match algorithm {
                Algorithm::Separate => format!("Compare the 3 positions of {t} with that of {v}"),
                Algorithm::Indexed => format!("{t} is {}", triple(corners)),
                _ => {
                    let how = match algorithm {
                        Algorithm::Fans => "with the fan's hub and the index before",
                        _ if corners[0] == indices[row as usize - 2] => "with the two before it",
                        _ => "with the two before it, swapped to keep the winding",
                    };
                    format!("v{} makes {t} = {} {how}", corners[2], triple(corners))
                }
            };
            let verdict = match (is_found, algorithm) {
                (true, Algorithm::Separate) => format!("one is equal, so this is copy {} of the vertex", found.len()),
                (false, Algorithm::Separate) => "none is equal, but only reading them could tell".into(),
                (true, _) => format!("it has {v}, which makes {} so far", found.len()),
                (false, _) => format!("it lacks {v}, so read on"),
            };
            let step = Step::new("Search", 4, format!("{read}: {verdict}.")).also([2, 3]);
            step.var("t", face).var("read", nth + 1).var("found", found.len())
        }
        Event::Reach { row, face } => {
            let (here, t) = (record_of(algorithm).name(row), FACE.name(face));
            let before = found.len().checked_sub(2).map(|i| found[i].1);
            let note = match (before, algorithm) {
                (None, Algorithm::Neighbours) => format!("{v} names {t} as its start, so there is no need to search."),
                (None, _) => format!("{v} names {here} as its start, so its first triangle, {t}, needs no search."),
                (Some(h), Algorithm::HalfEdge) => {
                    let prev = HALF_EDGE.name(mesh.edge(h).prev);
                    format!("prev(h{h}) = {prev} arrives at {v}, so its twin {here} leaves {v} in the next face, {t}.")
                }
                (Some(e), Algorithm::WingedEdge) => {
                    let (way, side) = if walk.wings[row as usize].from == walk.vertex {
                        ("leaves", "left")
                    } else {
                        ("enters", "right")
                    };
                    format!(
                        "Before {} in its face comes {here}. It {way} {v}, so the next face is on its {side}: {t}.",
                        EDGE.name(e)
                    )
                }
                (Some(last), _) => {
                    let Some(k) = walk.faces[last as usize].0.iter().position(|&corner| corner == walk.vertex) else {
                        unreachable!("a walk stays at its vertex")
                    };
                    let (corner, side) = (["a", "b", "c"][k], ["ca", "ab", "bc"][k]);
                    format!(
                        "{v} is corner {corner} of t{last}, so side {side} arrives at it. Across that side lies {t}."
                    )
                }
            };
            let step = Step::new("Walk", 4, note).also(if before.is_some() { [3, 5] } else { [2, 3] });
            step.var("record", here).var("face", face).var("found", found.len())
        }
        Event::Done => {
            let (n, triangles) = (walk.around.len(), count(walk.around.len(), "triangle"));
            let note = if algorithm.has_links() {
                let all = mesh.outgoing(walk.vertex).count();
                let end =
                    if mesh.is_boundary(walk.vertex) { "The boundary ends the walk" } else { "Back at the start" };
                if n < all {
                    format!("{end} after {n} of the {all} triangles at {v}: it did not start at the other end.")
                } else {
                    format!(
                        "{end}: {v} has {triangles}, found by visiting {n} of {faces}. The links bring the size to {bytes} bytes."
                    )
                }
            } else if (algorithm, run.params.mistake) == (Algorithm::Separate, Mistake::OneCopy) {
                format!(
                    "{v} has a copy in {triangles}, but only the first is moved, so any offset tears it from the rest."
                )
            } else if (algorithm, run.params.mistake) == (Algorithm::Strips, Mistake::StripWinding) {
                let flipped: usize = walk.runs().iter().map(|run| (run.len() - 2) / 2).sum();
                format!(
                    "With no swap, {flipped} of the {faces} triangles come out clockwise, and are culled as back faces."
                )
            } else {
                format!(
                    "{v} has {triangles}. The list takes {bytes} bytes, but with no links all {faces} had to be read."
                )
            };
            Step::new("Result", 5 + usize::from(algorithm.has_links()), note).var("found", n).var("read", walk.reads)
        }
        _ => {
            let start = walk.starts.get(walk.vertex as usize).copied().unwrap_or(NONE);
            let step = Step::new("Store", 1, format!("The mesh takes {bytes} bytes: {}.", stored(run, walk)));
            let step = step.var("V", vertices).var("E", edges).var("F", faces).var("bytes", bytes);
            if algorithm.has_links() { step.var("start", record_of(algorithm).name(start)) } else { step }
        }
    }
}

fn caching(run: &MeshStructures, cached: &Cached, step: usize) -> Step {
    let ([vertices, _, faces], misses) = (run.counts, cached.misses);
    let Event::Shade { nth, missed } = run.event(step) else {
        let note = format!(
            "{misses} of {} corners missed: {} for each triangle. Shading each vertex just once would give {}.",
            3 * faces,
            num(cached.per_triangle()),
            num(vertices as f64 / faces.max(1) as f64)
        );
        return Step::new("Result", 4, note).var("misses", misses).var("hits", 3 * faces - misses);
    };
    let (corners, shaded) = (cached.triangles[nth as usize].0, cached.shaded(nth as usize + 1));
    let new: Vec<_> = (0..3).filter(|&k| missed[k]).map(|k| VERTEX.name(corners[k])).collect();
    let gone = shaded.len().saturating_sub(run.params.cache_size);
    let out: Vec<_> = shaded[gone.saturating_sub(new.len())..gone].iter().map(|&v| VERTEX.name(v)).collect();
    let what = match (new.len(), out.is_empty()) {
        (0, _) => "all three are in the cache, so nothing is shaded".into(),
        (n, true) => format!("{} hit; shade {}, for which there is room", 3 - n, new.join(", ")),
        (n, false) => format!("{} hit; shade {}, pushing out the oldest: {}", 3 - n, new.join(", "), out.join(", ")),
    };
    let step = Step::new(
        "Shade",
        if new.is_empty() { 2 } else { 3 },
        format!("Triangle {} is {}: {what}.", nth + 1, triple(corners)),
    );
    step.also([1, 2]).var("misses", shaded.len()).var("cache", shaded[gone..].to_vec())
}

fn calling(run: &MeshStructures, submitted: &Submitted, step: usize) -> Step {
    let so_far = |is: fn(&&Event) -> bool| run.trace.events()[..step].iter().filter(is).count();
    let (calls, binds) = (so_far(|e| matches!(e, Event::Draw { .. })), so_far(|e| matches!(e, Event::Bind { .. })));
    let (copies, faces) = (run.params.copies, run.counts[2]);
    let told = match run.event(step) {
        Event::Queue if run.params.batching == Batching::Unsorted => Step::new(
            "Queue",
            1,
            format!("The queue of {copies} keeps the scene's order, with the materials mixed up."),
        ),
        Event::Queue => Step::new(
            "Queue",
            1,
            format!("Sort the queue of {copies} by material. The depth test makes any order right."),
        ),
        Event::Bind { material } => {
            let note =
                format!("The next copy needs material {}, which is not bound: change {binds}.", letters(material));
            Step::new("Draw", 3, note).also([2])
        }
        Event::Draw { first, count: 1 } => {
            let copy = submitted.queue[first] + 1;
            Step::new("Draw", 4, format!("Call {calls} draws copy {copy} alone: a whole call for {faces} triangles."))
        }
        Event::Draw { count, .. } => Step::new(
            "Draw",
            4,
            format!("Call {calls} draws {count} copies at once: they differ only in their matrices."),
        ),
        _ => {
            let (calls, binds) = (count(calls, "call"), count(binds, "bind"));
            Step::new(
                "Result",
                5,
                format!(
                    "{} triangles took {calls} and {binds}. Batching changes these, not the picture.",
                    copies * faces
                ),
            )
        }
    };
    told.var("calls", calls).var("binds", binds)
}
