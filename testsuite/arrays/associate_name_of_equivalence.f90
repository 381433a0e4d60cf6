! An associate name for a member of an EQUIVALENCE overlaps the other members, whatever their type.
integer :: whole(5)
real :: fraction(5)
equivalence (whole, fraction)
fraction = [1, 2, 3, 4, 5]
associate (x => fraction)
  whole(2:5) = int(x(1:4))
end associate
if (any(whole(2:5) /= [1, 2, 3, 4])) stop 1
print '(a)', 'ok'
end
