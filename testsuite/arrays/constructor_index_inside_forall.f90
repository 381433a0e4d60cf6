! The variable of an implied-do may have the name of the index of a FORALL construct around it.
! std: f2018
integer :: a(2)
forall (i = 1:2)
  a(i) = i + sum([(i, i = 1, 3)])
end forall
if (any(a /= [7, 8])) stop 1
print '(a)', 'ok'
end
