mod demo;
mod files;
mod refusals;
mod renditions;
mod unusual;
