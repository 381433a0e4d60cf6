! The run-time library makes something of each of these, but the standard forbids them.
! std: f2018
integer :: id
logical :: pending
write (*, '(i3.5)') 1 ! error: E0116
write (*, '(g0.3e2)') 1.0 ! error: E0116
write (*, '(*(i3), a)') 1 ! error: E0116
write (*, '(*("a"))') ! error: E0116
write (*, '(i0.5, i3.3, g9.3e2, *(2(i3), :, ","))') 1, 2, 3.0
write (*, *, asynchronous='yes') 1 ! error: E0218
open (10, access='stream', recl=8) ! error: E0218
inquire (10, id=id) ! error: E0218
inquire (10, id=id, pending=pending)
end
