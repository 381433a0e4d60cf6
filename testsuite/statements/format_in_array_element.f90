! As an extension, a format may start at an element of an array that is not CHARACTER.
integer :: words(2, 2)
character(8) :: line
words = reshape(transfer('(i1)    (i3,i2) ', words), shape(words))
write (line, words(1, 2)) 4, 5
if (line /= '  4 5') stop 1
print '(a)', 'ok'
end
