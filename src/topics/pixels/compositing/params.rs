//! The parameters and presets of `compositing`.

use super::cut_outs::CutOut;
use crate::algo::compositing::Operator as Rule;
use crate::framebuffer::Rgba;
use crate::params::Image;
use crate::topics::pictures::Picture;
use crate::topics::prelude::*;

choice!(Algorithm {
    /// Colours are stored multiplied by alpha, and one rule serves all four channels.
    Premultiplied = "premultiplied", "Premultiplied";
    /// Colours are stored as they are. Each blend weighs them by alpha, and divides it out again.
    Straight = "straight", "Straight";
});

choice!(Layers {
    /// A disc, a square and a triangle.
    ThreeShapes = "three-shapes", "Three shapes";
    /// A disc and a square, with what every operator makes of them.
    TwoShapes = "two-shapes", "Two shapes";
    /// A picture with alpha, filtered and laid on a backdrop.
    CutOut = "cut-out", "Cut-out";
    /// A subject in front of a coloured screen, whose alpha must be worked out from the shot.
    BlueScreen = "blue-screen", "Blue screen";
});

choice!(Operator {
    /// The upper layer, and the lower where that leaves room.
    Over = "over", "over";
    /// The upper layer where the lower one is.
    In = "in", "in";
    /// The upper layer where the lower one is not.
    Out = "out", "out";
    /// The lower layer, painted with the upper.
    Atop = "atop", "atop";
    /// The upper layer alone.
    Source = "source", "src";
    /// Each layer where the other is not.
    Xor = "xor", "xor";
    /// The sum of the layers, held to 1.
    Plus = "plus", "plus";
    /// The lower layer over the upper.
    DestinationOver = "destination-over", "dst-over";
    /// The lower layer where the upper one is.
    DestinationIn = "destination-in", "dst-in";
    /// The lower layer where the upper one is not: an eraser.
    DestinationOut = "destination-out", "dst-out";
    /// The upper layer, painted with the lower.
    DestinationAtop = "destination-atop", "dst-atop";
    /// The lower layer alone.
    Destination = "destination", "dst";
    /// Neither layer.
    Clear = "clear", "clear";
});

/// In the order of the choices.
pub const OPERATORS: [(Operator, Rule); 13] = [
    (Operator::Over, Rule::OVER),
    (Operator::In, Rule::IN),
    (Operator::Out, Rule::OUT),
    (Operator::Atop, Rule::ATOP),
    (Operator::Source, Rule::SOURCE),
    (Operator::Xor, Rule::XOR),
    (Operator::Plus, Rule::PLUS),
    (Operator::DestinationOver, Rule::OVER.swapped()),
    (Operator::DestinationIn, Rule::IN.swapped()),
    (Operator::DestinationOut, Rule::OUT.swapped()),
    (Operator::DestinationAtop, Rule::ATOP.swapped()),
    (Operator::Destination, Rule::SOURCE.swapped()),
    (Operator::Clear, Rule::CLEAR),
];

choice!(Order {
    /// From the bottom layer up: A over (B over C).
    BackToFront = "back-to-front", "Back to front";
    /// From the top layer down: (A over B) over C.
    FrontToBack = "front-to-back", "Front to back";
});

choice!(ColorSpace {
    /// Decodes colours to linear light, blends them, and encodes the result.
    Srgb = "srgb", "sRGB";
    /// Blends the stored values as they are, as browsers and most paint programs do.
    Linear = "linear", "Stored values";
});

choice!(Mistake {
    /// The algorithm as it should be.
    None = "none", "None";
    /// The stack is turned upside down. Where layers overlap, the farthest looks nearest; with over, alpha is still right.
    WrongOrder = "wrong-order", "Layers in reverse order";
    /// A cut-out is filtered before it is premultiplied, so the hidden colour of clear texels leaks out as a fringe.
    FilterStraight = "filter-straight", "Filter straight alpha";
    /// Premultiplied colours are taken for straight ones. All that is translucent comes out too dark, edges included.
    AlphaTwice = "alpha-twice", "Multiply by alpha twice";
});

params! {
    /// How colours are stored while they are blended.
    algorithm: Algorithm = Algorithm::Premultiplied;
    /// What is in the stack. A is on top.
    layers: Layers = Layers::ThreeShapes;
    /// Which parts of an upper and a lower layer are kept.
    operator: Operator = Operator::Over;
    /// From which end the stack is flattened.
    order: Order = Order::BackToFront;
    /// The disc's alpha.
    alpha_a: f64 = 0.5, label("Alpha of A"), within(0.0, 1.0), when(Params::has_shapes);
    /// The square's alpha.
    alpha_b: f64 = 0.6, label("Alpha of B"), within(0.0, 1.0), when(Params::has_shapes);
    /// The triangle's alpha.
    alpha_c: f64 = 0.8, label("Alpha of C"), within(0.0, 1.0), when(|p| p.layers == Layers::ThreeShapes);
    /// The colours of A, B and C.
    colors: [Rgba; 3] = [0xe8380d, 0x0060d0, 0xffd000].map(color::rgb), label("Colours"), when(Params::has_shapes);
    /// The centres of A, B and C, from (0, 0) at the bottom left of the picture to (1, 1) at its top right.
    centers: [DVec2; 3] = [dvec2(0.35, 0.62), dvec2(0.64, 0.62), dvec2(0.5, 0.29)], label("Centres"),
        when(Params::has_shapes);
    /// The cut-out or subject. The screen shows through its clear parts; an opaque photograph is keyed as it is.
    image: Image<CutOut> = Image::BuiltIn(CutOut::Dandelion), when(|p| !p.has_shapes());
    /// The image's centre, from (0, 0) at the bottom left of the picture to (1, 1) at its top right.
    position: DVec2 = dvec2(0.36, 0.5), when(|p| !p.has_shapes());
    /// The image's height, as a share of the picture's.
    scale: f64 = 1.0, range(0.25, 4.0), limits(0.01, 100.0), logarithmic(), when(|p| !p.has_shapes());
    /// What the image is laid on.
    backdrop: Image<Picture> = Image::BuiltIn(Picture::Scene), when(|p| !p.has_shapes());
    /// The screen's colour. Its strongest channel is keyed.
    screen: Rgba = color::rgb(0x1038e0), when(|p| p.layers == Layers::BlueScreen);
    /// How much blue the subject is assumed to have for each unit of green; for a green screen, the other way round.
    balance: f64 = 1.0, range(0.5, 4.0), limits(0.0, 100.0), when(|p| p.layers == Layers::BlueScreen);
    /// Whether stored colours are decoded before they are blended.
    color_space: ColorSpace = ColorSpace::Srgb, label("Colour space");
    /// The pixel that is followed.
    probe: IVec2 = ivec2(200, 150);
    /// The framebuffer's width and height in pixels.
    resolution: UVec2 = uvec2(400, 300), range(16, 800), logarithmic();
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn has_shapes(&self) -> bool {
        matches!(self.layers, Layers::ThreeShapes | Layers::TwoShapes)
    }

    pub fn count(&self) -> usize {
        if self.layers == Layers::ThreeShapes { 3 } else { 2 }
    }

    pub fn alphas(&self) -> [f64; 3] {
        [self.alpha_a, self.alpha_b, self.alpha_c]
    }

    pub fn rule(&self) -> Rule {
        OPERATORS[self.operator as usize].1
    }
}

impl ColorSpace {
    /// A stored colour as straight values to blend.
    #[inline]
    pub fn values(self, [r, g, b, a]: Rgba) -> DVec4 {
        let plain = |byte| f64::from(byte) / 255.0;
        let value = |byte| if self == Self::Srgb { color::decode_byte(byte).into() } else { plain(byte) };
        dvec4(value(r), value(g), value(b), plain(a))
    }

    #[inline]
    pub fn bytes(self, straight: DVec4) -> Rgba {
        let plain = |value: f64| (value * 255.0 + 0.5) as u8;
        let byte = |value: f64| if self == Self::Srgb { color::encode_byte(value as f32) } else { plain(value) };
        match plain(straight.w) {
            0 => color::CLEAR,
            alpha => [byte(straight.x), byte(straight.y), byte(straight.z), alpha],
        }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let centers = [dvec2(0.37, 0.58), dvec2(0.62, 0.42), dvec2(0.5, 0.29)];
    let two = Params { layers: Layers::TwoShapes, centers, ..Params::default() };
    let halves = Params { alpha_b: 0.5, colors: [0xff0000, 0x0000ff, 0x00ff00].map(color::rgb), ..two.clone() };
    let flower = |layers, image, probe| Params { layers, image: Image::BuiltIn(image), probe, ..Params::default() };
    vec![
        Preset::new("three-layers", "Three layers", Params::default()).showing(Mistake::WrongOrder),
        Preset::new("half-over-half", "Half over half", halves).showing(Mistake::AlphaTwice),
        Preset::new(
            "operators",
            "Every operator",
            Params { operator: Operator::Atop, alpha_a: 0.8, alpha_b: 0.9, ..two },
        ),
        Preset::new("fringe", "A magnified cut-out", flower(Layers::CutOut, CutOut::Daisy, ivec2(208, 138)))
            .showing(Mistake::FilterStraight),
        Preset::new("blue-screen", "Blue screen", flower(Layers::BlueScreen, CutOut::Dandelion, ivec2(200, 190))),
        Preset::new("blue-on-blue", "Blue on blue", flower(Layers::BlueScreen, CutOut::Cornflower, ivec2(200, 192))),
    ]
}
