! SCAN, VERIFY and INDEX find the same with a constant as with a variable that holds it, for every code.
program constant_character_sets
  implicit none
  character(*), parameter :: set = 'az ' // char(0) // char(200) // char(255)
  character(:), allocatable, volatile :: held
  character(4) :: text
  integer :: code, n
  do code = 0, 255
    text = char(code) // 'z' // char(255 - code) // char(code)
    do n = 0, 4
      held = set
      if (scan(text(:n), set) /= scan(text(:n), held)) stop 1
      if (verify(text(:n), set) /= verify(text(:n), held)) stop 2
      if (scan(text(:n), set, n > 2) /= scan(text(:n), held, n > 2)) stop 3
      if (verify(text(:n), set, back=.true.) /= verify(text(:n), held, back=.true.)) stop 4
      if (scan(text(:n), set(:1)) /= scan(text(:n), held(:1))) stop 5
      if (scan(text(:n), '') /= 0 .or. verify(text(:n), '') /= min(n, 1)) stop 6
      held = char(200)
      if (index(text(:n), char(200)) /= index(text(:n), held)) stop 7
      if (index(text(:n), char(200), .true.) /= index(text(:n), held, .true.)) stop 8
    end do
    if (scan(text(1:1), set) /= count(code == [0, 32, 97, 122, 200, 255])) stop 9
  end do
  print '(a)', 'ok'
end program
