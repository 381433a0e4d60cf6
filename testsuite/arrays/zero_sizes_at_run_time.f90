! Arrays and strings whose size is zero only at run time.
program zero_sizes_at_run_time
  implicit none
  real, allocatable :: e(:), m(:,:), r(:,:)
  character(:), allocatable :: text, words(:)
  integer :: zero, i
  zero = command_argument_count()
  allocate(e(zero - 3), m(zero,3))
  if (sum(e) /= 0 .or. product(e) /= 1 .or. maxval(e) > -huge(e) .or. any(maxloc(m) /= 0)) stop 1
  if (any(sum(m, 1) /= 0) .or. size(sum(m, 2)) /= 0 .or. any(minloc(m, 1) /= 0) .or. .not. all(m > 0)) stop 2
  r = matmul(transpose(m), m)
  if (any(shape(r) /= 3) .or. any(r /= 0) .or. norm2(e) /= 0) stop 3
  if (size(cshift(e, 5)) + size(eoshift(m, 1, dim=2)) + size(spread(r, 1, zero - 1)) /= 0) stop 4
  if (any(pack(e, e > 0, [1.0, 2.0]) /= [1, 2]) .or. any(unpack(e, r > 0, 7.0) /= 7)) stop 5
  if (any(reshape(e, [2], pad=[4.0]) /= 4) .or. size(transfer(e, [1_1])) /= 0) stop 6
  e = [e, (1.0, i = 1, zero), e]
  if (size(e) /= 0) stop 7
  text = repeat('abc', zero)
  if (index('a', text) /= 1 .or. index('a', text, .true.) /= 2 .or. scan(text, 'a') + verify(text, 'a') /= 0) stop 8
  if (text /= '  ' .or. len(adjustr(text)//trim(text)) /= 0) stop 9
  words = [text, text]
  if (size(words) /= 2 .or. len(words) /= 0 .or. any(words//'a' /= 'a')) stop 10
  text = 'abc'
  words = [(text, i = 1, zero)]
  if (size(words) /= 0) stop 11
  words = [character(zero + 2) :: ]
  if (len(words) /= 2 .or. maxval(words) /= repeat(achar(0), 2)) stop 12
  print '(a)', 'ok'
end
