% generate.py vans 5 --seed=1
% For vans.lp: 5 parcels, and vans whose allowances are not quite enough.
parcel(1,13).
parcel(2,41).
parcel(3,59).
parcel(4,56).
parcel(5,53).
van(1..2,107,177).
