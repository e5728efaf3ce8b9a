# Each folder needs only those before it.
subdir('display')
subdir('text')
subdir('replay')
