package inputs

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func folderWith(t *testing.T, content string) (*Files, string) {
	path := filepath.Join(t.TempDir(), "log.csv")
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	return New(Folder(filepath.Dir(path))), path
}

// The digest is the first example of FIPS 180.
func TestAPartlyReadFileIsHashedWhole(t *testing.T) {
	files, _ := folderWith(t, "abc")
	file, _ := files.Open(`.\log.csv`)
	defer file.Close()
	_, _ = io.CopyN(io.Discard, file, 1)
	want := Record{"log.csv", 3, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"}
	if record, err := file.Finish(); err != nil || record != want {
		t.Errorf("got %v, %v", record, err)
	}
}

func TestAChangeIsNoticed(t *testing.T) {
	files, path := folderWith(t, "abc")
	_, _ = files.Hash("log.csv")
	file, _ := files.Open("log.csv")
	defer file.Close()
	_ = os.WriteFile(path, []byte("abcd"), 0o644)
	_, during := file.Finish()
	_, between := files.Hash("log.csv")
	for _, err := range []error{during, between} {
		if err == nil || !strings.Contains(err.Error(), "changed while") {
			t.Errorf("got %v", err)
		}
	}
}

func TestFaultsHaveRemedies(t *testing.T) {
	files, _ := folderWith(t, "abc")
	for name, want := range map[string]string{
		"lgo.csv": `did you mean "log.csv"?`, ".": "not a file", "log.csv": "over the limit of 2",
	} {
		if _, err := files.ReadFile(name, 2); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

func TestDecodeText(t *testing.T) {
	for _, data := range []string{
		"a°\n", "\xef\xbb\xbfa°\r\n", "a\xb0\r", "\xff\xfea\x00\xb0\x00\n\x00", "\xfe\xff\x00a\x00\xb0\x00\n",
		"a\x00\xb0\x00\n\x00",
	} {
		if text, guessed := DecodeText([]byte(data)); text != "a°\n" || guessed != (data == "a\xb0\r") {
			t.Errorf("%q gives %q, guessed %v", data, text, guessed)
		}
	}
}

func TestAStrayByteSpoilsNoOtherLetter(t *testing.T) {
	if text, guessed := DecodeText([]byte("5 ± 1 \xb0C")); text != "5 ± 1 °C" || !guessed {
		t.Errorf("got %q, guessed %v", text, guessed)
	}
}
