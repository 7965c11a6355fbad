package document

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
	// format is the version of the experiment files that this release reads.
	format = 1
	// MaxBytes is the limit on an experiment file.
	MaxBytes = 256 << 10
)

// ReadText returns a file of up to maxBytes as UTF-8 with plain line ends.
func ReadText(r io.Reader, maxBytes int) (text []byte, warning string, err error) {
	text, err = textfile.ReadAll(r, maxBytes)
	if err == nil && !utf8.Valid(text) {
		page, guess, _ := textfile.GuessCodePage(text)
		text, err = page.NewDecoder().Bytes(text)
		warning = "the file is not UTF-8, and is read as " + guess + "; if names come out wrong, save it as UTF-8"
	}
	return text, warning, err
}

// Decode reads a text. The path names it in errors, which are of type [textfile.Error].
func Decode(path string, text []byte) (*Document, error) {
	d := &Document{path: path, keys: findKeys(text)}
	err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().EnableUnmarshalerInterface().Decode(d)
	if d.Format > format {
		return nil, d.Locate("",
			Errorf("format", "format %d is from a newer release; this one reads up to %d", d.Format, format))
	}
	if err == nil {
		return d, nil
	}

	fault := &textfile.Error{File: path, Err: err}
	if unknown, is := errors.AsType[*toml.StrictMissingError](err); is {
		line, column := unknown.Errors[0].Position()
		fault.Line = line
		fault.Err = explainKey(d.keys.at(line, column), err)
	} else if invalid, is := errors.AsType[*toml.DecodeError](err); is {
		line, column := invalid.Position()
		fault.Line = line
		fault.Err = explainSyntax(invalid, bytes.Split(text, []byte("\n"))[line-1])
		if isTOML(text) {
			fault.Err = explainKey(d.keys.at(line, column), fault.Err)
		}
	}
	return nil, fault
}

func isTOML(text []byte) bool { return toml.Unmarshal(text, new(Grid)) == nil }

// explainSyntax adds a likely cause to the decoder's message.
func explainSyntax(err error, line []byte) error {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	switch {
	case bytes.ContainsAny(line, "“”„‘’«»"):
		message += "; use straight quotes"
	case bytes.ContainsRune(line, '\u00a0'):
		message += "; the line has a no-break space"
	}
	return errors.New(message)
}

// explainKey says why a key is refused in valid TOML: it is unknown, or else its value has another type.
func explainKey(names []string, cause error) error {
	if len(names) == 0 {
		return cause
	}
	holder := reflect.TypeFor[Document]()
	for k, name := range names {
		if holder.Kind() == reflect.Slice && holder.Elem().Kind() == reflect.Struct {
			holder = holder.Elem()
		}
		valid, types := keysOf(holder)
		if valid == nil {
			names = names[:k]
			break
		}
		known := slices.Index(valid, strings.ToLower(name))
		if known < 0 {
			return fmt.Errorf("unknown key %q; valid ones here are %s", name, strings.Join(valid, ", "))
		}
		holder = types[known]
	}
	return fmt.Errorf("%s needs %s", strings.Join(names, "."), describe(holder))
}

// keysOf returns nil for a type that is no table of fixed keys.
func keysOf(table reflect.Type) (keys []string, types []reflect.Type) {
	if table.Kind() != reflect.Struct {
		return nil, nil
	}
	for _, field := range reflect.VisibleFields(table) {
		if key := field.Tag.Get("toml"); key != "" {
			keys = append(keys, key)
			types = append(types, field.Type)
		}
	}
	return keys, types
}

func describe(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Pointer:
		return describe(t.Elem())
	case reflect.Int, reflect.Int64:
		return "a whole number"
	case reflect.Float64:
		return "a number"
	case reflect.Bool:
		return "true or false"
	case reflect.String:
		return "text in quotes"
	}
	if t == reflect.TypeFor[[]string]() {
		return "a list of texts in quotes"
	}
	return "another kind of value"
}
