# pre-commit cannot build C, so freest-annotate must be installed already. File names come with no
# "--" before them, which is why `args` holds one. If you set your own `args`, end them with it.
- id: freest-annotate-add
  name: add missing FreeST kinds
  description: Inserts every missing kind and forall.
  entry: freest-annotate --add --write
  args: [--]
  language: system
  files: '\.fst$'
  require_serial: true
- id: freest-annotate-generalize
  name: check for over-specific FreeST kinds
  description: Reports kinds that could be more general.
  entry: freest-annotate --generalize
  args: [--]
  language: system
  files: '\.fst$'
  require_serial: true
