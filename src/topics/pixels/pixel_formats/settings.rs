//! The parameters and presets of `pixel-formats`.

use super::subject::Subject;
use crate::algo::pixel_formats::Format;
use crate::params::Image;
use crate::topics::prelude::*;

choice!(Order {
    /// One whole row after another, as in most image files and in C.
    RowMajor = "row-major", "Row-major";
    /// One whole column after another, as in Fortran and MATLAB.
    ColumnMajor = "column-major", "Column-major";
});

choice!(Layout {
    /// A pixel's bytes lie side by side.
    Interleaved = "interleaved", "Interleaved";
    /// Each channel is a whole picture of its own, a plane.
    Planar = "planar", "Planar";
});

choice!(Channels {
    /// Red, green, blue.
    Rgb = "rgb", "RGB";
    /// Blue, green, red, as in BMP files and OpenCV.
    Bgr = "bgr", "BGR";
    /// Red, green, blue, alpha.
    Rgba = "rgba", "RGBA";
    /// Blue, green, red, alpha, as in many window systems.
    Bgra = "bgra", "BGRA";
});

choice!(FirstRow {
    /// The bottom row comes first, as in OpenGL and most BMP files.
    Bottom = "bottom", "Bottom";
    /// The top row comes first, as in PNG and PPM. Since y runs up, its stride is negative.
    Top = "top", "Top";
});

choice!(Mistake {
    /// The picture is read as it was stored.
    None = "none", "None";
    /// Each line is looked for a little earlier than the last, so the picture shears, and a dark seam of padding
    /// crosses it. Unless the padding is a whole number of pixels, the colours change from line to line.
    IgnorePadding = "ignore-padding", "Padding ignored";
    /// The shapes are right, but red and blue have changed places: skies turn orange, and greens and greys survive.
    BgrAsRgb = "bgr-as-rgb", "BGR read as RGB";
    /// The reader starts from the other end of the rows, so the picture is upside down but not mirrored sideways.
    WrongFirstRow = "wrong-first-row", "Rows in reverse order";
    /// A region is read with its own width as the pitch. One line is right, and the rest are streaks of the picture
    /// beside it.
    RegionAsPacked = "region-as-packed", "Region's width as the pitch";
});

params! {
    /// The picture that is stored.
    image: Image<Subject> = Image::BuiltIn(Subject::House);
    /// The picture's width and height in pixels. One from a file keeps its shape, and is reduced to fit within this.
    resolution: UVec2 = uvec2(7, 5), range(2, 128), logarithmic();
    /// Whether memory holds the picture row by row or column by column.
    order: Order = Order::RowMajor;
    /// Whether a pixel's channels lie together or in separate planes.
    layout: Layout = Layout::Interleaved;
    /// The bytes of a pixel, in the order of their addresses.
    channels: Channels = Channels::Rgb;
    /// The row that has the lowest addresses.
    first_row: FirstRow = FirstRow::Bottom;
    /// Each row, or column, is padded to a multiple of this many bytes.
    alignment: i32 = 4, range(1, 16), limits(1, 4096);
    /// Reads only a region of interest.
    crop: bool = false;
    /// The region of interest. Its sides are rounded to the lines between pixels.
    region: Rect = Rect::new(1.0, 1.0, 5.0, 4.0), when(|p| p.crop);
    /// The pixel whose address the last step works out. It is held to what is read.
    probe: IVec2 = ivec2(4, 3);
    /// A classic error to make on purpose.
    mistake: Mistake = Mistake::None;
}

impl Params {
    pub fn format(&self, size: IVec2) -> Format {
        let channels: &[usize] = match self.channels {
            Channels::Rgb => &[0, 1, 2],
            Channels::Bgr => &[2, 1, 0],
            Channels::Rgba => &[0, 1, 2, 3],
            Channels::Bgra => &[2, 1, 0, 3],
        };
        Format {
            size,
            channels,
            column_major: self.order == Order::ColumnMajor,
            planar: self.layout == Layout::Planar,
            top_first: self.first_row == FirstRow::Top,
            alignment: self.alignment,
        }
    }
}

pub fn presets() -> Vec<Preset<Params>> {
    let plain = Params::default;
    let packed = || Params { alignment: 1, ..plain() };
    let bitmap = Params { resolution: uvec2(75, 48), channels: Channels::Bgr, probe: ivec2(47, 29), ..plain() };
    vec![
        Preset::new("padded-rows", "Padded rows", plain()).showing(Mistake::IgnorePadding),
        Preset::new("packed", "Tightly packed", packed()),
        Preset::new("column-major", "Column by column", Params { order: Order::ColumnMajor, ..packed() }),
        Preset::new("planar", "Three planes", Params { layout: Layout::Planar, ..packed() }),
        Preset::new("top-down", "Top row first", Params { first_row: FirstRow::Top, ..packed() })
            .showing(Mistake::WrongFirstRow),
        Preset::new("region", "A region of interest", Params { crop: true, probe: ivec2(3, 2), ..plain() })
            .showing(Mistake::RegionAsPacked),
        Preset::new("bitmap", "As in a BMP file", bitmap).showing(Mistake::BgrAsRgb),
    ]
}
