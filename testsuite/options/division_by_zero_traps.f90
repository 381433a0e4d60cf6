! -ffpe-trap=zero stops a program that divides by zero.
! options: -ffpe-trap=zero
! fails:
real, volatile :: zero = 0
print *, 1/zero
end
