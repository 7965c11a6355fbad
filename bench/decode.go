package bench

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"

	"github.com/schedbench/schedbench/internal/base/textfile"
)

const (
	// experimentFormat is the version of the experiment files that this release reads.
	experimentFormat = 1
	// maxExperimentBytes is the limit on an experiment file.
	maxExperimentBytes = 256 << 10
)

// readText returns an experiment file as UTF-8 with plain line ends.
func readText(r io.Reader) (text []byte, warning string, err error) {
	text, err = textfile.ReadAll(r, maxExperimentBytes)
	if err == nil && !utf8.Valid(text) {
		page, guess, _ := textfile.GuessCodePage(text)
		text, err = page.NewDecoder().Bytes(text)
		warning = "the file is not UTF-8, and is read as " + guess + "; if names come out wrong, save it as UTF-8"
	}
	return text, warning, err
}

func decode(file string, text []byte) (document, error) {
	var d document
	err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().EnableUnmarshalerInterface().Decode(&d)
	fault := &textfile.Error{File: file, Err: err}
	var unknown *toml.StrictMissingError
	var invalid *toml.DecodeError
	switch {
	case d.Format > experimentFormat:
		fault.Line, fault.Err = findKeys(text)["format"], fmt.Errorf("format %d is from a newer release; this one reads up to %d", d.Format, experimentFormat)
	case err == nil:
		return d, nil
	case errors.As(err, &unknown):
		fault.Line, _ = unknown.Errors[0].Position()
		fault.Err = unknownKey(findKeys(text).fullPath(fault.Line, unknown.Errors[0].Key()))
	case errors.As(err, &invalid):
		fault.Line, _ = invalid.Position()
		fault.Err = explain(invalid, bytes.Split(text, []byte("\n"))[fault.Line-1])
	}
	return d, fault
}

// unknownKey lists the keys of the innermost table of the path that exists.
func unknownKey(path []string) error {
	table := reflect.TypeFor[document]()
	for {
		fields := slices.DeleteFunc(reflect.VisibleFields(table), func(f reflect.StructField) bool { return f.Tag.Get("toml") == "" })
		valid := make([]string, len(fields))
		for i, f := range fields {
			valid[i] = f.Tag.Get("toml")
		}
		known := slices.Index(valid, strings.ToLower(path[0]))
		if known >= 0 && len(path) > 1 {
			if table = fields[known].Type; table.Kind() == reflect.Slice {
				table = table.Elem()
			}
			if path = path[1:]; table.Kind() == reflect.Struct {
				continue
			}
		}
		return fmt.Errorf("unknown key %q; valid ones here are %s", path[0], strings.Join(valid, ", "))
	}
}

// explain puts the decoder's message in the terms of the file.
func explain(err *toml.DecodeError, line []byte) error {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	switch key, _, _ := strings.Cut(string(line), "="); {
	case bytes.ContainsAny(line, "“”„‘’«»"):
		message += "; use straight quotes"
	case bytes.ContainsRune(line, '\u00a0'):
		message += "; the line has a no-break space"
	case strings.Contains(message, "into struct field"):
		wanted := "another kind of value"
		switch message[strings.LastIndexAny(message, " *")+1:] {
		case "int", "int64":
			wanted = "a whole number"
		case "float64":
			wanted = "a number"
		case "string":
			wanted = "text in quotes"
		case "[]string":
			wanted = "a list of texts in quotes"
		}
		message = fmt.Sprintf("%s needs %s", strings.TrimSpace(key), wanted)
	}
	return errors.New(message)
}
