// Command fetch saves the browser runtime to a folder, for a release build to embed.
package main

import (
	"context"
	"log"
	"os"

	"pvreport/report/internal/assets"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: fetch DIR")
	}
	runtime, err := assets.Load(context.Background(), "")
	if err == nil {
		err = runtime.Save(os.Args[1])
	}
	if err != nil {
		log.Fatal(err)
	}
}
