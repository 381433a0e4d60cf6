! READ without a unit, and with `*`, takes standard input.
character(5) :: word
read *, n, x
read (*, '(a)') word
read '(i2)', m
read (*, *, iostat=k) word
if (n /= 3 .or. x /= 2.5 .or. m /= 42 .or. k >= 0) stop 1
write (*, '(a)') 'ok'
end
