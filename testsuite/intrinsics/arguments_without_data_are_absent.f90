! To an optional argument of an intrinsic, a disassociated pointer or an unallocated allocatable is absent.
logical, pointer :: mask(:) => null(), back => null()
integer, allocatable :: number, vector(:)
integer :: a(3) = [1, 2, 2], square(2,3)
square = 1
if (sum(a, mask=mask) /= 5 .or. any(maxloc(a, mask=mask, back=back) /= 2)) stop 1
if (any(eoshift(a, 1, number) /= [2, 2, 0])) stop 2
if (ishftc(a(1), -1, number) >= 0 .or. any(ishftc(a, 2, number) /= [4, 8, 8])) stop 3
if (index('aa', 'a', back) /= 1 .or. max(a(1), a(2), number) /= 2) stop 4
if (size(pack(a, a > 1, vector)) /= 2 .or. any(reshape(a, [2], vector) /= [1, 2])) stop 5
if (size(square, number) /= 6) stop 6
allocate(mask(3), source=[.true., .false., .true.])
allocate(back, source=.true.)
number = 2
vector = [7, 8, 9]
if (sum(a, mask=mask) /= 3 .or. any(maxloc(a, back=back) /= 3)) stop 7
if (any(eoshift(a, 1, number) /= 2) .or. any(ishftc(a, 1, number) /= [2, 1, 1])) stop 8
if (any(pack(a, a > 1, vector) /= [2, 2, 9]) .or. size(square, number) /= 3) stop 9
deallocate(mask, back)
print '(a)', 'ok'
end
