! -fconvert gives the byte order of an unformatted file, unless its OPEN statement does.
! options: -fconvert=big-endian
integer(1) :: bytes(4)
open (10, status='scratch', access='stream')
write (10) 258
read (10, pos=1) bytes
if (any(bytes /= [0, 0, 1, 2])) stop 1
open (11, status='scratch', access='stream', convert='little_endian')
write (11) 258
read (11, pos=1) bytes
if (any(bytes /= [2, 1, 0, 0])) stop 2
print '(a)', 'ok'
end
