// Package calc designs a solar hot-water system: a Project goes in and a Design comes out.
// It reads no files or clock, and holds no prose. Nothing is rounded.
package calc
