! An assignment in FORALL gives an allocatable its shape, bounds and length, as it does elsewhere.
type t
  integer, allocatable :: a(:), n
  character(:), allocatable :: s
end type
type(t) :: x(3)
forall (i = 1:3)
  x(i)%a = [(j, j = 1, i)]
  x(i)%s = repeat(achar(96 + i), i)
  x(i)%n = i
end forall
if (size(x(3)%a) /= 3 .or. x(2)%s /= 'bb' .or. x(3)%n /= 3) stop 1
deallocate(x(3)%a)
allocate(x(3)%a(-1:1), source=[7, 8, 9])
forall (i = 1:3)
  x(i)%a = x(4 - i)%a
  x(i)%s = x(4 - i)%s // x(i)%s
  x(i)%n = x(4 - i)%n
end forall
if (any(x(1)%a /= [7, 8, 9]) .or. lbound(x(1)%a, 1) /= -1 .or. size(x(3)%a) /= 1) stop 2
if (x(1)%s /= 'ccca' .or. x(2)%s /= 'bbbb' .or. x(3)%s /= 'accc' .or. x(1)%n /= 3) stop 3
forall (i = 1:2) x(i)%a = sum(x(3 - i)%a)
if (any(x(1)%a /= [3, 3, 3]) .or. any(x(2)%a /= [24, 24]) .or. lbound(x(1)%a, 1) /= -1) stop 4
print '(a)', 'ok'
end
