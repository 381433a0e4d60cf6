! Characters pasted from a PDF are named, once a line, and are fine in comments and literals: ‘’ −
program pasted
  print *, ‘curly’, “quotes” ! error: E0103
  i = 3 − 1 ! error: E0103
  i = i + 1 ! error: E0103
  print *, 'it’s − fine'
end program
