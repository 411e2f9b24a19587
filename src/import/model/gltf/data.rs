//! From accessors, through views and buffers, to numbers.

use std::borrow::Cow;

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::schema::{Accessor, Root, item};
use crate::error::{Error, Result, refuse};
use crate::import::model::beside::Beside;
use crate::import::model::scalar::Scalar;
use crate::import::model::words::quoted;

pub enum Uri {
    Data(Vec<u8>),
    File(String),
}

impl Uri {
    pub fn parse(uri: &str) -> Result<Self> {
        if let Some(data) = uri.strip_prefix("data:") {
            let config = GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent);
            let engine = GeneralPurpose::new(&base64::alphabet::STANDARD, config);
            let bytes = data.split_once(";base64,").and_then(|(_, text)| engine.decode(text).ok());
            return bytes.map(Self::Data).ok_or_else(|| Error::new("its data URI is not valid base64"));
        }
        if uri.contains("://") && !uri.starts_with("file:") {
            refuse!("{} is on a network, and only files beside the model are read", quoted(uri));
        }
        let mut pieces = uri.trim_start_matches("file://").split('%');
        let mut name = pieces.next().unwrap_or_default().as_bytes().to_vec();
        for piece in pieces {
            match piece.get(..2).and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
                Some(byte) => name.extend([byte].into_iter().chain(piece.bytes().skip(2))),
                None => name.extend("%".bytes().chain(piece.bytes())),
            }
        }
        Ok(Self::File(String::from_utf8_lossy(&name).into_owned()))
    }
}

pub struct Data<'a> {
    pub root: &'a Root,
    buffers: Vec<Cow<'a, [u8]>>,
}

impl<'a> Data<'a> {
    /// `own` is a GLB's binary chunk.
    pub fn load(root: &'a Root, own: Option<&'a [u8]>, beside: &mut Beside) -> Result<Self> {
        let mut load = |uri: Option<&str>| match uri.map(Uri::parse).transpose()? {
            None => own.map(Cow::Borrowed).ok_or_else(|| Error::new("it has no `uri`, and there is no binary chunk")),
            Some(Uri::Data(bytes)) => Ok(Cow::Owned(bytes)),
            Some(Uri::File(name)) => {
                // Any file can pass for a buffer, and would then be mailed inside every exported figure.
                let is_elsewhere = name.starts_with(['/', '\\']) || name.contains("..") || name.contains(':');
                if is_elsewhere && !name.to_lowercase().ends_with(".bin") {
                    refuse!("{} is outside the model's folder, and is not a .bin file", quoted(&name));
                }
                let Some(bytes) = beside.read(&name)? else {
                    refuse!("{} was not found; it holds the geometry, and belongs beside the model", quoted(&name));
                };
                beside.keep(&name, &bytes);
                Ok(Cow::Owned(bytes))
            }
        };
        let buffers = root.buffers.iter().enumerate().map(|(index, buffer)| {
            load(buffer.uri.as_deref()).map_err(|error| error.within(format_args!("buffer {index}")))
        });
        Ok(Self { root, buffers: buffers.collect::<Result<_>>()? })
    }

    /// A view's bytes, and its stride or 0.
    pub fn view(&self, index: usize) -> Result<(&[u8], usize)> {
        let view = item(&self.root.buffer_views, index, "buffer view")?;
        let buffer = item(&self.buffers, view.buffer, "buffer")?;
        match buffer.get(view.byte_offset as usize..).and_then(|rest| rest.get(..view.byte_length as usize)) {
            Some(bytes) => Ok((bytes, view.byte_stride.into())),
            None => refuse!("buffer view {index} reaches past the end of its buffer, which has {} bytes", buffer.len()),
        }
    }

    pub fn count(&self, accessor: usize) -> Result<u32> {
        Ok(item(&self.root.accessors, accessor, "accessor")?.count)
    }

    /// The first `N` numbers of each element of an accessor, whose count has been checked against the limits.
    pub fn read<const N: usize>(&self, index: usize) -> Result<Vec<[f64; N]>> {
        let accessor = item(&self.root.accessors, index, "accessor")?;
        self.elements(accessor).map_err(|error| error.within(format_args!("accessor {index}")))
    }

    fn elements<const N: usize>(&self, accessor: &Accessor) -> Result<Vec<[f64; N]>> {
        let scalar = scalar(accessor.component_type)?;
        let width = match (accessor.shape.as_str(), N) {
            ("SCALAR", 1) | ("VEC2", 2) | ("VEC3", 3) => N,
            // A colour with alpha.
            ("VEC4", 3) => 4,
            (shape, _) => refuse!("its type is {}, where each element must have {N} numbers", quoted(shape)),
        };
        let mut elements = match (accessor.buffer_view, &accessor.sparse) {
            (Some(view), _) => self.rows(view, accessor.byte_offset, accessor.count, scalar, width)?,
            (None, Some(_)) => vec![[0.0; N]; accessor.count as usize],
            (None, None) => refuse!("it has no data"),
        };
        if let Some(sparse) = &accessor.sparse {
            let (at, values, count) = (&sparse.indices, &sparse.values, sparse.count.min(accessor.count));
            let places = self.rows(at.buffer_view, at.byte_offset, count, self::scalar(at.component_type)?, 1)?;
            let values = self.rows(values.buffer_view, values.byte_offset, count, scalar, width)?;
            for ([place], value) in places.into_iter().zip(values) {
                elements[as_index(place, accessor.count)? as usize] = value;
            }
        }
        if accessor.normalized {
            elements
                .as_flattened_mut()
                .iter_mut()
                .for_each(|number| *number = (*number / scalar.full()).clamp(-1.0, 1.0));
        }
        Ok(elements)
    }

    fn rows<const N: usize>(
        &self,
        view: usize,
        offset: u32,
        count: u32,
        scalar: Scalar,
        width: usize,
    ) -> Result<Vec<[f64; N]>> {
        let ((bytes, stride), size) = (self.view(view)?, width * scalar.size());
        let stride = if stride == 0 { size } else { stride };
        let end = u64::from(offset) + u64::from(count.saturating_sub(1)) * stride as u64 + size as u64;
        if stride < size || (count > 0 && end > bytes.len() as u64) {
            refuse!("{count} elements of {size} bytes, {stride} apart, do not fit in buffer view {view}");
        }
        let number =
            |row: usize, i: usize| scalar.read(&bytes[offset as usize + row * stride + i * scalar.size()..], false);
        Ok((0..count as usize).map(|row| std::array::from_fn(|i| number(row, i).unwrap_or(f64::NAN))).collect())
    }
}

/// `number` as an index among `count` elements.
pub fn as_index(number: f64, count: u32) -> Result<u32> {
    if !(0.0..f64::from(count)).contains(&number) || number.fract() != 0.0 {
        refuse!("index {number} is used, but there are {count} elements, counted from 0");
    }
    Ok(number as u32)
}

fn scalar(component_type: u32) -> Result<Scalar> {
    Ok(match component_type {
        5120 => Scalar::I8,
        5121 => Scalar::U8,
        5122 => Scalar::I16,
        5123 => Scalar::U16,
        5125 => Scalar::U32,
        5126 => Scalar::F32,
        _ => refuse!("{component_type} is not a component type"),
    })
}
