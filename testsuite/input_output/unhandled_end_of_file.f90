! ERR does not catch the end of a file.
! fails: End of file
character :: text = ''
read (text, *, err=10) n
10 end
