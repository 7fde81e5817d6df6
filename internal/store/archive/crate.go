package archive

import (
	"cmp"
	"net/url"
	"strconv"
	"strings"

	"pvreport/internal/core/version"
	"pvreport/internal/store/bag"
	"pvreport/internal/store/manifest"
)

// These identify the standards; nothing is fetched from them.
const (
	crateProfile = "https://w3id.org/ro/crate/1.1"
	orcidPrefix  = "https://orcid.org/"
)

type link struct {
	ID string `json:"@id"`
}

// entity is a node of an RO-Crate, with the properties of schema.org that are used here.
type entity struct {
	ID            string `json:"@id"`
	Type          string `json:"@type"`
	Name          string `json:"name,omitempty"`
	Description   string `json:"description,omitempty"`
	Version       string `json:"version,omitempty"`
	DatePublished string `json:"datePublished,omitempty"`
	Keywords      string `json:"keywords,omitempty"`
	ContentSize   string `json:"contentSize,omitempty"`
	ConformsTo    *link  `json:"conformsTo,omitempty"`
	About         *link  `json:"about,omitempty"`
	License       *link  `json:"license,omitempty"`
	Affiliation   *link  `json:"affiliation,omitempty"`
	Instrument    *link  `json:"instrument,omitempty"`
	Author        []link `json:"author,omitempty"`
	HasPart       []link `json:"hasPart,omitempty"`
	Mentions      []link `json:"mentions,omitempty"`
	Object        []link `json:"object,omitempty"`
	Result        []link `json:"result,omitempty"`
}

// crate describes the version after RO-Crate 1.1, whose root is the bag's payload.
func (d *draft) crate() ([]byte, error) {
	r := d.outcome.Recipe
	root := entity{
		ID: "./", Type: "Dataset", Name: r.Title, Version: d.record.Name(), DatePublished: d.record.Date,
		Description: cmp.Or(d.record.Message, r.Subtitle,
			"A report, with the recipe and the inputs that it was computed from."),
		Keywords: strings.Join(r.Keywords, ", "), License: &link{"#licence"}, Mentions: []link{{"#build"}},
	}
	build := entity{ID: "#build", Type: "CreateAction", Name: "pvreport build", Instrument: &link{"#pvreport"}}
	context := []entity{
		{ID: "#licence", Type: "CreativeWork", Name: cmp.Or(r.Licence, "No licence is stated")},
		{ID: "#pvreport", Type: "SoftwareApplication", Name: "pvreport", Version: version.Number},
	}
	for i, author := range r.Authors {
		person := entity{ID: "#author-" + strconv.Itoa(i+1), Type: "Person", Name: author.Name}
		if author.Affiliation != "" {
			person.Affiliation = &link{person.ID + "-affiliation"}
			context = append(context, entity{ID: person.Affiliation.ID, Type: "Organization", Name: author.Affiliation})
		}
		if author.ORCID != "" {
			person.ID = orcidPrefix + author.ORCID
		}
		root.Author = append(root.Author, link{person.ID})
		context = append(context, person)
	}
	var files []entity
	for _, file := range d.payload() {
		name := strings.TrimPrefix(file.Path, bag.Payload)
		part := link{(&url.URL{Path: name}).EscapedPath()}
		root.HasPart = append(root.HasPart, part)
		files = append(files,
			entity{ID: part.ID, Type: "File", Name: name, ContentSize: strconv.FormatInt(file.Size, 10)})
		if strings.HasPrefix(file.Path, reportFolder) {
			build.Result = append(build.Result, part)
		} else {
			build.Object = append(build.Object, part)
		}
	}
	descriptor := entity{
		ID: strings.TrimPrefix(crateFile, bag.Payload), Type: "CreativeWork", ConformsTo: &link{crateProfile},
		About: &link{"./"},
	}
	return manifest.JSON(struct {
		Context string   `json:"@context"`
		Graph   []entity `json:"@graph"`
	}{crateProfile + "/context", append(append([]entity{descriptor, root, build}, context...), files...)})
}
