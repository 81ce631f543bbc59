package draw

import (
	"fmt"
	"image/color"
	"math"
	"strings"
)

// palette differs also to most colour-blind readers, and is dark enough to carry
// white text.
var palette = [...]color.RGBA{
	{0x00, 0x6b, 0xb3, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x87, 0x62, 0xff}, {0xaa, 0x33, 0x77, 0xff},
	{0x9a, 0x7b, 0x00, 0xff}, {0x33, 0x22, 0x88, 0xff}, {0x2a, 0x9d, 0xb5, 0xff}, {0x6b, 0x42, 0x26, 0xff},
}

// clubColour goes on after the palette round the hues, by the golden angle.
func clubColour(club int) color.RGBA {
	if club < len(palette) {
		return palette[club]
	}
	hue, level := float64(club)*math.Pi*(3-math.Sqrt(5)), 85+25*float64(club%3)
	channel := func(third float64) uint8 { return uint8(level + 80*math.Cos(hue+third*2*math.Pi/3)) }
	return color.RGBA{channel(0), channel(1), channel(2), 0xff}
}

func coloursOf(clubs []int) []color.RGBA {
	if len(clubs) == 0 {
		return []color.RGBA{grey}
	}
	colours := make([]color.RGBA, min(len(clubs), maxSlices))
	for i := range colours {
		colours[i] = clubColour(clubs[i])
	}
	return colours
}

// addCaption lengthens the page by a line of text.
func (p *Picture) addCaption(font *typeface, content string, size float64, colour color.RGBA) {
	if content == "" {
		return
	}
	content = printable(content)
	size = min(size, size*(p.width-margin)/max(font.width(content, size), 1))
	p.texts = append(p.texts, text{point{p.width / 2, p.height + size/2}, size, font.width(content, size), colour, content, false})
	p.height += size + 9
}

// addLegend lengthens the page by rows that give the colour and size of each club.
func (p *Picture) addLegend(font *typeface, sizes []int) {
	const size, radius, gap = 12, 5, 18
	if len(sizes) < 2 {
		return
	}
	entries, widest := make([]string, min(len(sizes), maxLegend)), 0.0
	for club := range entries {
		entries[club] = fmt.Sprintf("club %d: %s", club+1, part(sizes[club], sizes[club], "member", "members"))
		widest = max(widest, font.width(entries[club], size))
	}
	step := 3*radius + widest + gap
	columns := min(max(int((p.width-margin)/step), 1), len(entries))
	left := (p.width - float64(columns)*step + gap) / 2
	for club, entry := range entries {
		if club > 0 && club%columns == 0 {
			p.height += size + 7
		}
		key, width := point{left + float64(club%columns)*step + radius, p.height + size/2}, font.width(entry, size)
		p.keys = append(p.keys, disc{key, radius, coloursOf([]int{club}), entry})
		p.texts = append(p.texts, text{key.plus(point{2*radius + width/2, 0}), size, width, ink, entry, false})
	}
	p.height += size + 9
	if more := len(sizes) - len(entries); more > 0 {
		p.addCaption(font, fmt.Sprintf("and %d more", more), size, ink)
	}
}

func part(shown, all int, one, many string) string {
	if all == 1 {
		many = one
	}
	if shown < all {
		return fmt.Sprintf("%d of %d %s", shown, all, many)
	}
	return fmt.Sprintf("%d %s", all, many)
}

// caption says what the colours mean and what is left out.
func (s *scene) caption() string {
	var parts []string
	if len(s.sizes) > 1 {
		parts = append(parts, fmt.Sprintf("%d clubs with %s in colour", len(s.sizes), part(s.members, s.allMembers, "member", "members")))
	} else if s.allMembers > 0 {
		parts = append(parts, part(s.members, s.allMembers, "member", "members")+" in colour")
	}
	if s.overlaps > 0 {
		parts = append(parts, fmt.Sprintf("%d of them in several clubs and in slices", s.overlaps))
	}
	switch others := len(s.clubsOf) - s.members; {
	case s.allOthers == 0:
	case s.allMembers == 0:
		parts = append(parts, part(others, s.allOthers, "vertex", "vertices"))
	case s.whole:
		parts = append(parts, part(others, s.allOthers, "other vertex", "other vertices")+" in grey")
	default:
		parts = append(parts, part(others, s.allOthers, "neighbour", "neighbours")+" in grey")
	}
	if len(s.edges) < s.allEdges || s.allMembers == 0 && s.whole {
		parts = append(parts, part(len(s.edges), s.allEdges, "edge", "edges"))
	}
	if s.unnamed > 0 {
		parts = append(parts, fmt.Sprintf("%d names shown", s.foremost()-s.unnamed))
	}
	return strings.Join(parts, ", ")
}
