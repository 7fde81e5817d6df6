recipe: 1
title: أثر الغبار
date: 2016-11-30
report: {locale: ar, templates: own}
analyses:
  pair: {kind: fixed}
