package draw

import (
	"math"
	"math/cmplx"
)

// point is a position or a direction in the plane. Complex numbers make sums and rotations short.
type point = complex128

func scaled(p point, factor float64) point { return complex(real(p)*factor, imag(p)*factor) }

func dot(p, q point) float64 { return real(p)*real(q) + imag(p)*imag(q) }

func cross(p, q point) float64 { return real(p)*imag(q) - imag(p)*real(q) }

func length(p point) float64 { return math.Sqrt(dot(p, p)) }

// unit returns the direction of p, or any if it has none.
func unit(p point) point {
	if size := length(p); size > 1e-12 {
		return scaled(p, 1/size)
	}
	return 1
}

// turn returns the factor that rotates by an angle.
func turn(angle float64) point { return cmplx.Rect(1, angle) }

// distanceToSegment returns how far p is from the segment between a and b.
func distanceToSegment(p, a, b point) float64 {
	along := min(max(dot(p-a, b-a)/max(dot(b-a, b-a), 1e-12), 0), 1)
	return length(p - a - scaled(b-a, along))
}

// crosses reports whether the segments ab and cd meet in the interior of both.
func crosses(a, b, c, d point) bool {
	return cross(b-a, c-a)*cross(b-a, d-a) < -1e-9 && cross(d-c, a-c)*cross(d-c, b-c) < -1e-9
}

// box is an upright rectangle. The zero value is empty.
type box struct {
	low, high point // the corners with the smallest and the largest coordinates
	set       bool
}

// include grows the box to hold the rectangle that reaches from the centre to either side.
func (b *box) include(centre, reach point) {
	low, high := centre-reach, centre+reach
	if b.set {
		low = complex(min(real(low), real(b.low)), min(imag(low), imag(b.low)))
		high = complex(max(real(high), real(b.high)), max(imag(high), imag(b.high)))
	}
	*b = box{low, high, true}
}

func (b box) width() float64  { return real(b.high - b.low) }
func (b box) height() float64 { return imag(b.high - b.low) }

func bounds(points []point) (b box) {
	for _, p := range points {
		b.include(p, 0)
	}
	return b
}

// boxGap returns how far apart two upright rectangles are, across or down. It is negative if they overlap.
func boxGap(centre, reach, otherCentre, otherReach point) float64 {
	apart, both := centre-otherCentre, reach+otherReach
	return max(math.Abs(real(apart))-real(both), math.Abs(imag(apart))-imag(both))
}
