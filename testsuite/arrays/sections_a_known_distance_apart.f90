! A section whose ends differ by a constant has a known extent, and a substring a known length.
integer :: a(20), b(3), i
character(10) :: text
a = [(i, i = 1, 20)]
text = 'abcdefghij'
do i = 2, 3
  b = a(i - 1:i + 1)
  if (any(b /= [i - 1, i, i + 1])) stop 1
  if (any(a(2*i + 4:2*i:-2) /= [2*i + 4, 2*i + 2, 2*i])) stop 2
  if (size(a(i + 1:i)) /= 0 .or. size(a(i:i + 5:2)) /= 3) stop 3
  if (any([text(i:i + 1), 'zz'] /= [achar(96 + i)//achar(97 + i), 'zz'])) stop 4
  if (len(text(i + 1:i - 1)) /= 0) stop 5
end do
i = 5
a(i:i + 2) = a(i - 1:i + 1)
if (any(a(4:8) /= [4, 4, 5, 6, 8])) stop 6
print '(a)', 'ok'
end
