//! One number across the lanes of vectors: conversion from and to 64-bit limbs, and carrying.
//!
//! How limbs are best cut up depends on how freely lanes can move, so each multiplier has a file.

pub(crate) mod fma;
pub(crate) mod halves;
