package format

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

type sheet struct {
	name, corner string
	rows         [][]any
	merged       [2]string
}

func workbook(sheets ...sheet) string {
	book := excelize.NewFile()
	must(0, book.SetSheetName("Sheet1", sheets[0].name))
	whole := must(book.NewStyle(&excelize.Style{NumFmt: 1}))
	for _, s := range sheets {
		must(book.NewSheet(s.name))
		must(0, book.SetColStyle(s.name, "A:F", whole))
		left, top := 1, 1
		if s.corner != "" {
			left, top, _ = excelize.CellNameToCoordinates(s.corner)
		}
		for i, row := range s.rows {
			must(0, book.SetSheetRow(s.name, must(excelize.CoordinatesToCellName(left, top+i)), &row))
		}
		if s.merged[0] != "" {
			must(0, book.MergeCell(s.name, s.merged[0], s.merged[1]))
		}
	}
	return must(book.WriteToBuffer()).String()
}

func workbookReadings() []reading {
	head := []any{"From", "To"}
	work, play := sheet{name: "Work", rows: [][]any{head, {"a", "b"}}}, sheet{name: "Play", rows: [][]any{head, {"b", "c"}}}
	one := func(rows ...[]any) string { return workbook(sheet{name: "S", rows: rows}) }
	return []reading{
		{name: "edges", text: one(head, []any{"Lee, Ann", `say "b"`}, []any{"#c", "two\nlines"}), graph: `#c-two lines|Lee, Ann-say "b"`},
		{name: "two sheets", text: workbook(work, play), graph: "a-b", says: `warning: took sheet 1 of 2, "Work"`},
		{name: "a sheet by name", text: workbook(work, play), options: Options{Layer: "play"}, graph: "b-c", says: "took sheet 2 of 2"},
		{name: "a sheet named by a number", text: workbook(sheet{name: "2", rows: work.rows}, sheet{name: "1", rows: play.rows}), options: Options{Layer: "1"}, graph: "b-c", says: "took sheet 2"},
		{name: "a sheet named like a paper", text: workbook(sheet{name: "ENT", rows: work.rows}, play), graph: "a-b", says: "warning: took sheet 1 of 2"},
		{name: "all sheets", text: workbook(work, play), options: Options{Layer: "all"}, graph: pathABC, says: "merged 2"},
		{name: "an empty sheet first", text: workbook(sheet{name: "Sheet1"}, work), graph: "a-b", says: `; took sheet 2 of 2, "Work"`},
		{name: "notes first", text: workbook(sheet{name: "Read me", rows: [][]any{{"Collected in spring"}, {"Ask the office"}}}, work), graph: "a-b", says: `"Work"`},
		{name: "away from the corner", text: workbook(sheet{name: "S", corner: "C4", rows: [][]any{head, {"a", "b"}, {"b", "c"}}}), graph: pathABC},
		{name: "numbers", text: one(head, []any{1, 2.0}, []any{"2", 123456789012}), graph: "1-2|123456789012-2"},
		{name: "weights that show as 0", text: one([]any{"From", "To", "Weight"}, []any{"a", "b", 0.2}, []any{"b", "c", 1e-7}), graph: pathABC},
		{name: "a matrix with blanks", text: one([]any{nil, "a", "b", "c"}, []any{"a", nil, 1}, []any{"b", 1, nil, 1}, []any{"c", nil, 1}), graph: pathABC},
		{name: "merged cells", text: workbook(sheet{name: "S", rows: [][]any{head, {"b", "a"}, {nil, "c"}}, merged: [2]string{"A2", "A3"}}), graph: pathABC},
		{name: "a pasted file", text: one([]any{"from;to"}, []any{"a;b"}, []any{"b;c"}), graph: pathABC},
		{name: "in a zip", text: zipped("net.xlsx", workbook(work)), graph: "a-b"},

		{name: "no such sheet", text: workbook(work, play), options: Options{Layer: "rest"}, fails: `there is no sheet "rest"`},
		{name: "empty", text: one(), fails: "empty"},
		{name: "malformed", text: zipped("xl/workbook.xml", "<workbook><sheets><sheet"), fails: "workbook"},
		{name: "too large", text: zipOfSize("xl/workbook.xml", 3<<30), fails: "limit of 2 GiB"},
	}
}

func TestWorkbooks(t *testing.T) { check(t, workbookReadings()) }
