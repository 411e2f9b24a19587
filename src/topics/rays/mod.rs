//! Chapter 7: rays, from one intersection to global illumination.
