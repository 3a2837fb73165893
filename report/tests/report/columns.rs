//! The counts of familiarity, start positions and replies.

use rankwise_report::{column_counts, formats::Reader};

#[test]
fn showings_are_counted_by_item_and_place_and_replies_by_person() {
    let file = "ranking,item,rank,participant,start_position,familiar,diet\n\
                1,Tea,1,a,2,1,vegan\n1,Milk,2,a,1,0,vegan\n\
                2,Tea,1,a,1,1,vegan\n2,Milk,1,a,2,1,vegan\n\
                3,Milk,1,b,1,,vegan\n3,Tea,2,b,2,,vegan\n\
                4,Tea,1,c,1,1,any\n4,Milk,2,c,2,0,any\n\
                5,Tea,1,d,1,0,\n5,Milk,2,d,2,0,\n";
    let counts = column_counts(&Reader::new().read(file.as_bytes()).unwrap());
    let [by_item, by_place] =
        [&counts.familiarity_by_item, &counts.familiarity_by_place].map(|rows| {
            rows.iter().map(|it| (it.name.as_str(), it.asked, it.familiar)).collect::<Vec<_>>()
        });
    assert_eq!(by_item, [("Tea", 4.0, 0.75), ("Milk", 4.0, 0.25)]);
    assert_eq!(by_place, [("1", 4.0, 0.75), ("2", 4.0, 0.25)]);
    assert_eq!(counts.start_positions, [[3.5, 1.5], [1.5, 3.5]]);
    assert_eq!(counts.replies.len(), 1);
    assert_eq!(
        counts.replies[0].rows(),
        [["any", "1", "25%"], ["vegan", "2", "50%"], ["No reply", "1", "25%"]]
    );
}
