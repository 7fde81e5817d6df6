package plant

import "testing"

func FuzzMember(f *testing.F) {
	for _, seed := range []string{"module", "22 x module", "8×string", "2xl", "0 x a", "1_000 * a b"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var m member
		if err := m.UnmarshalText([]byte(text)); err == nil && (m.count < 1 || m.count > mostCopies) {
			t.Errorf("%q gives %d copies", text, m.count)
		}
	})
}
