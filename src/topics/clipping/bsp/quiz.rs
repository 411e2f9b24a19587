//! Problems and questions on `bsp`.

use super::{Bsp, Event, Params, Splitter, Traversal};
use crate::algo::bsp::{FRONT, Line, Side};
use crate::geometry::distance_to_segment;
use crate::topics::prelude::*;
use crate::topics::quiz::*;

impl Quiz for Bsp {
    fn pose(like: &Params, random: &mut Random) -> Option<Params> {
        let (eye, mut walls) = (whole_point(random, [4, 0], [8, 1]), Vec::<[DVec2; 2]>::new());
        for _ in 0..60 {
            // Level, upright and diagonal walls cross at halves at worst.
            let (start, way) = (whole_point(random, [1, 4], [11, 11]), whole_point(random, [-1, -1], [1, 1]));
            let wall = [start, start + way * f64::from(random.whole(3, 5))];
            let fits = walls.len() < 4 && way != DVec2::ZERO && Rect::new(1.0, 4.0, 11.0, 11.0).contains(wall[1]);
            if fits && Line::through(wall).side_of(eye) != Side::On && walls.iter().all(|&other| are_apart(wall, other))
            {
                walls.push(wall);
            }
        }
        // Nobody can draw the computer's lots by hand.
        let splitter = if like.splitter == Splitter::Random { Splitter::First } else { like.splitter };
        (walls.len() == 4).then(|| Params {
            traversal: like.traversal,
            splitter,
            walls,
            eye,
            resolution: uvec2(400, 250),
            ..Params::default()
        })
    }

    fn is_fair(&self) -> bool {
        let cuts = if self.params.splitter == Splitter::First { 1..=2 } else { 0..=2 };
        cuts.contains(&self.splits()) && self.tree.nodes.iter().any(|node| node.children.iter().all(Option::is_some))
    }

    fn statement(&self) -> String {
        let wall = |(i, ends): (usize, &[DVec2; 2])| format!("{} from {}", self.name(i), ends.map(point).join(" to "));
        let walls: Vec<String> = self.params.walls.iter().enumerate().map(wall).collect();
        let rule = match self.params.splitter {
            Splitter::FewestSplits => "the piece that cuts the fewest others; on a tie, the most even, then the first",
            Splitter::Balanced => {
                "the piece that parts the others most evenly; on a tie, the one with fewest cuts, then the first"
            }
            Splitter::First | Splitter::Random => "the first piece in the list",
        };
        format!(
            "Build a BSP tree of the walls {}. A wall's front is on its left, where the tick is. Split by {rule}, and \
             number the halves of a cut wall from its start. Then put the pieces in order, {}, for an eye at {}.",
            walls.join(", "),
            self.params.traversal.to_string().to_lowercase(),
            point(self.params.eye)
        )
    }

    fn board(&self, taken: usize) -> Canvas {
        let bounds = Rect::around(self.params.walls.iter().flatten().copied().chain([self.params.eye]));
        let mut canvas = Canvas::new("map", "", Axes::Paper, bounds.union(Rect::new(1.0, 0.0, 11.0, 11.0)).grown(1.0));
        let mut painted = Vec::new();
        for (piece, life) in
            self.history.pieces.iter().enumerate().filter(|(_, life)| (life.born..life.cut).contains(&taken))
        {
            let [a, b] = self.tree.pieces[piece].ends;
            let (middle, role) = (a.midpoint(b), self.role(piece));
            canvas.add(Mark::line(a, b, role).width(4.5));
            canvas.add(Mark::line(middle, middle + 0.35 * self.tree.line_of(piece).normal(), role));
            canvas.marks.extend([a, b].map(|end| Mark::dot(end, Role::Ink).size(3.5)));
            canvas.add(Mark::label(middle, self.name(piece), role));
            painted.extend((life.painted <= taken).then_some((life.painted, self.name(piece))));
        }
        painted.sort();
        if !painted.is_empty() {
            canvas.title =
                format!("Painted: {}", painted.into_iter().map(|(_, name)| name).collect::<Vec<_>>().join(", "));
        }
        canvas.handles.push(given("eye", self.params.eye, Role::Ink));
        canvas
    }

    fn question(&self, step: usize) -> Option<Question> {
        let splitter = |node| {
            let Line { a, b, .. } = *self.tree.splitting_line(node);
            Mark::line(a.lerp(b, -20.0), a.lerp(b, 20.0), Role::Current).dashed()
        };
        let sorted = |node, piece: usize, right| {
            let ask = format!("The splitter is {}. What happens to {}?", self.node_name(node), self.name(piece));
            let lit = Mark::path(self.tree.pieces[piece].ends, Role::Current).width(13.0).faded(0.4);
            Question::choice(ask, &["It goes to the front", "It goes to the back", "It is cut in two"], right)
                .about([splitter(node), lit])
        };
        Some(match self.trace.events()[step - 1] {
            Event::Classify { node, piece, side: side @ (Side::Front | Side::Back) } => {
                sorted(node, piece, usize::from(side == Side::Back))
            }
            Event::Split { node, piece, .. } => sorted(node, piece, 2),
            Event::Visit { node, first, .. } if self.tree.nodes[node].children != [None; 2] => {
                let ask = format!("Painting has reached the node {}. Which side is drawn first?", self.node_name(node));
                Question::choice(ask, &["Its front", "Its back"], usize::from(first != FRONT)).about([splitter(node)])
            }
            _ => return None,
        })
    }

    fn working(&self) -> Vec<Working> {
        let names = |pieces: Vec<usize>| match pieces.into_iter().map(|piece| self.name(piece)).collect::<Vec<_>>() {
            names if names.is_empty() => "none".to_owned(),
            names => names.join(", "),
        };
        let mut sides = vec![[Vec::new(), Vec::new()]; self.tree.nodes.len()];
        for event in self.trace.events() {
            let (node, pieces) = match *event {
                Event::Classify { node, piece, .. } => (node, vec![piece]),
                Event::Split { node, halves, .. } => (node, halves.to_vec()),
                _ => continue,
            };
            for piece in pieces {
                let [a, b] = self.tree.pieces[piece].ends;
                sides[node][usize::from(self.tree.splitting_line(node).distance(a.midpoint(b)) < 0.0)].push(piece);
            }
        }
        let rows = sides.into_iter().enumerate().map(|(node, [front, back])| {
            let eye =
                if self.tree.splitting_line(node).distance(self.params.eye) > 0.0 { "in front" } else { "behind" };
            vec![self.node_name(node), names(front), names(back), eye.into()]
        });
        let mut order = self.order.clone();
        if self.params.traversal == Traversal::FrontToBack {
            order.reverse();
        }
        vec![
            Working::new(&["splitter", "pieces in front", "pieces behind", "the eye is"], 0, rows),
            Working::new(&["the order of painting"], 0, [vec![names(order)]]),
        ]
    }
}

/// Whether two walls keep clear of each other, with no end of one on the other's line.
fn are_apart(first: [DVec2; 2], second: [DVec2; 2]) -> bool {
    let [one, other] = [(first, second), (second, first)].map(|(ends, [a, b])| {
        let sides = ends.map(|end| Line::through([a, b]).side_of(end));
        let is_clear = !sides.contains(&Side::On) && ends.iter().all(|&end| distance_to_segment(end, a, b) > 1.2);
        (is_clear, sides[0] != sides[1])
    });
    one.0 && other.0 && !(one.1 && other.1)
}
