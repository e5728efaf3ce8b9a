chopreplay = executable('chopreplay',
  'campaign.c', 'job.c', 'list.c', 'main.c', 'options.c', 'progress.c', embed.process('help.txt'),
  dependencies: report_dep, install: true)
install_man('chopreplay.1')
