! SPLIT does not search from beyond the end of its string.
! std: f2023
! fails: the POS argument of SPLIT is 4, but must be from 0 to 3
integer :: position
position = 0
call split('abc', ',', position)
call split('abc', ',', position)
end
