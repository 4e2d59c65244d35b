% generate.py vans 7 --seed=1
% For vans.lp: 7 parcels, and vans whose allowances are not quite enough.
parcel(1,13).
parcel(2,41).
parcel(3,59).
parcel(4,56).
parcel(5,53).
parcel(6,9).
parcel(7,21).
van(1..2,122,192).
