// Package solar finds the sun, and carries irradiation from the horizontal to a tilted plane.
package solar

// Plane is how a collector faces, and what the ground before it reflects.
type Plane struct {
	TiltDeg float64
	// AzimuthDeg is 0 at south, negative to the east and 180 at north, in both hemispheres.
	AzimuthDeg float64
	Albedo     float64
}
