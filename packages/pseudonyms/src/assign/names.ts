// Written by scripts/pseudonym-names.ts from Faker 10.6 (MIT). Its notice is in this package's WORD-LISTS-NOTICE.

export const SURNAMES = `
Abramovic Abshire Accardi Accardo Ackermann Albanese Alberti Alfieri Altieri Amendola Andreoli Angelini Angeloni
Ankunding Antonacci Antonelli Antonini Aramini Argento Ascione Bacher Bachmann Baldacci Baldini Ballarin Bandini
Barbato Barbera Barberi Barbero Barbier Barbieri Barretta Bartell Bartoli Bartolini Bassani Battista Baumann Beahan
Beatty Beckmann Bednar Beier Bellini Bellomo Bellotti Belotti Beltrame Benatti Benedetti Benetti Bennardo Benzing
Berardi Berge Berggren Bergman Bergstrom Bernardi Bernier Berning Bertani Bertelli Bertini Bertolini Bester Bhana Blick
Boehm Bonanni Bonelli Bonetti Bordoni Bosco Bosman Botsford Boucher Boyer Brenner Bringmann Broening Bromfield Bruen
Brunelli Brunetti Brunner Buckridge Burkhard Burkhardt Calandro Califano Camilli Campisi Campoli Cantoni Capasso
Capelli Carbone Carboni Cardella Cardinale Cardinali Cardini Cardone Carella Caretti Carlini Carlino Carloni Carlotti
Carlsohn Carollo Carrara Carraro Carrieri Cascone Casella Caselli Cassano Cassim Cassin Castagna Castelli Catalano
Cataldo Catania Caterino Cavalieri Cavalli Cecchini Cellini Chapron Cherchi Chessari Chirico Cinelli Cirillo Clemente
Colangelo Colella Coletta Colombo Colonna Conroy Considine Contini Coretti Corkery Corsini Cortese Cortesi Corwin
Costanza Cottone Cremin Cristiano Critelli Crona Cronin Curreli Dahlberg Damiani Damiano Deane Deerberg Delonge Dengler
Diamanti Dionisi Doherty Dominici Dragone Dragoni Dressler Durante Ebert Eckhardt Elworthy Emard Engelen Engelmann
Erdman Erdmann Ernser Fabiani Fabiano Fadel Fahey Falcone Falzone Fanelli Fantini Farrell Feest Ferilli Ferrante
Ferranti Ferrara Ferrari Ferrario Ferraro Ferrini Finotti Flatley Fleischer Floridia Forconi Forsberg Frami Francese
Franey Franzmann Franzoni Freimuth Freisen Friedek Friedmann Galander Galante Galasso Gambino Gautier Gentili Gerhardt
Gerhold Germani Girardi Gleason Goldbeck Goldner Golling Gombert Goodwin Govender Granata Granato Gregori Grossheim
Guidetti Guidotti Guillot Gutmann Hackett Hadfield Hallmann Hamill Hansson Harber Harting Hartmann Hartwig Hassfeld
Hayworth Heaney Hearne Hedermann Heinemann Hellmann Helpling Herberger Herbrand Hermiston Herzog Hessel Hessler Hilpert
Hirthe Hoeger Hoffmann Hofmann Holinski Holmberg Hoppe Horne Hornung Improta Ingrosso Jacobi Jacobson Jacquet Jerde
Jungton Karhoff Karlsson Karsten Kathrada Katzinski Kaufmann Kemmer Kilback Kirlin Klapper Kleiber Kleinert Kleinmann
Kling Klinger Kohler Kreiger Krieger Krueger Kuhic Kunene Kunze Kuphal Lamberti Landmann Langfeld Langworth Larson
Larsson Lauinger Laurent Leannon Ledner Legrand Lehmann Lehner Leibold Lemke Lemoine Lentini Leonardi Leonetti Lepthin
Liebold Lindberg Lindgren Lindholm Lindner Liverani Lobinger Lombardi Lombardo Lonardi Luchetti Lundberg Lundgren
Magnani Mahabeer Maiello Mainardi Mallmann Malucha Mancini Mancino Manetti Mangano Mangione Mannino Mansell Mante
Marangi Marcelli Marcello Marchal Marchand Marchetti Marchetto Marchini Marelli Mariani Marinelli Mariotti Markham
Markowski Marotta Marquart Marsella Marsili Martelli Martino Massari Massaro Massimi Mathieu Mattern Mayert Mazzone
Medhurst Melillo Menconi Mercuri Messana Messina Micillo Milazzo Milella Militello Minelli Mnisi Modise Moeller Molitor
Moloi Monahan Montagna Moosa Morandi Morar Mordenti Morelli Moretti Morrone Mudau Mueller Mulrain Musella Nader Narcisi
Naumann Neubert Neupert Neurohr Nguyen Nicastro Nicoletti Nicolini Nilsson Norberg Normann Northoff Novelli Novello
Oliveri Olson Orthmann Osinski Ostwald Pacifici Pacifico Padberg Padovan Pagac Paganelli Palermo Pallentin Pallotta
Palmeri Palmieri Palombo Palumbo Panetta Pantano Paolini Paradiso Parente Passeri Passero Pastore Patrone Pedrotti
Perilli Perotti Persson Peruzzi Peselman Pession Petrella Petrini Petrone Philippe Pierini Pillay Pinardi Pipitone
Pircher Pirrone Pithey Platania Platzer Poletti Pollina Poore Potenza Prediger Predovic Pressler Prevost Prosacco Purdy
Ramella Randazzo Ranieri Ratke Raynor Reichling Reinberg Reinelt Reinger Reinhardt Rempel Renault Renner Repetto
Restivo Reumann Righetti Ritchie Robel Roberti Rodowski Roecker Rogahn Rohan Roleder Rolland Romanelli Romanini
Rosenauer Rosenbaum Rosenthal Rossberg Rosselli Rossetti Rossini Rossler Rotondo Rotundo Saladino Salemme Salerno
Salvati Sandberg Santilli Santini Santoni Santori Santoro Sardella Sardina Sartori Sassano Sauer Scalise Scarano
Schacht Schaden Schedler Scheurer Scheuring Schimmer Schinner Schmitt Schoen Schuldt Schulist Schulze Schumann Schumm
Schuster Schwalm Scopece Senger Severino Shanahan Sibiya Siebert Siegling Simonetti Simonini Smitham Smyth Soldati
Spinelli Spinka Sporer Staffieri Stamm Stanger Stefani Stehr Steinert Steuber Stratmann Strausa Streese Sundberg
Suriano Tacconi Tallone Termine Thiel Tillack Tilotta Tonelli Torphy Torresi Tortora Towne Tripodi Truter Ugolini Upton
Vaccari Vaccaro Valente Valenti Valentini Valentino Valenza Vallone Venezia Ventura Verniest Veronese Villani Villari
Violante Virgilio Visentin Viviani Vontein Waldmann Wallner Walther Weissnat Weniger Wickert Wilderman Windler Wischer
Wolfarth Wolff Zapletal Zimmerman
`
  .trim()
  .split(/\s/);

export const FEMALE_NAMES = `
Abbie Adaline Addie Adele Adelia Adeline Adella Adelle Adriana Adrianna Adrienne Aisha Alana Alanna Albertha Albina
Aleen Alena Alene Aletha Alexane Alexanne Alfreda Alisa Alisha Alivia Aliza Alize Allene Allie Amalia Amara Amaya Amely
Amina Amira Amiya Anabel Anabelle Anahi Andreane Andreanne Angelina Angeline Angelita Angie Anika Anissa Anita Aniya
Aniyah Annabel Ansley Antonetta Antonette Antonia Antonina Ardella Ardith Arely Ariane Arianna Arielle Arlene Aryanna
Ashlee Ashleigh Ashly Assunta Aubree Audra Audrey Aurelie Ayana Baylee Beatrice Becky Belinda Bernice Berniece Bernita
Berta Bessie Bethany Bette Bettie Bettye Beverly Blanca Blanche Bobbie Brandi Breana Breanna Breanne Brenda Brenna
Briana Brianne Bridget Brielle Brisa Britney Brooke Bryana Bulah Caleigh Calista Callie Camila Camilla Camille Camryn
Candace Candice Carissa Carla Carlee Carley Carli Carlie Carlotta Carmela Carmella Carolanne Carole Carolyn Carrie
Casandra Cassandra Cassidy Cassie Catalina Caterina Catharine Cathrine Cathryn Cathy Cayla Cecelia Cecile Cecilia Celia
Celine Charlene Charli Chelsey Cheryl Christa Chyna Ciara Cierra Cindy Clarissa Claudia Claudine Cleora Constance
Coralie Cordelia Cordia Corene Corine Corrine Cortney Courtney Creola Cristal Cristina Cynthia Dagmar Daija Daisha
Daniela Danielle Danika Dasia Dayana Dayna Deanna Debra Dejah Delaney Delia Della Delpha Denise Destany Destinee
Destini Dorthy Dulce Earlene Earline Effie Elaine Eldora Electa Elena Eliane Elisa Elisabeth Elise Elissa Ellie Elody
Eloise Elsie Elvie Emelia Emely Emilia Enola Erika Ernestina Ernestine Essie Estell Estella Estelle Estrella Ethel
Evalyn Fabiola Fannie Fatima Felipa Ferne Fiona Flavie Florine Francesca Francisca Freda Freeda Freida Frida Frieda
Gayle Georgiana Geraldine Gerda Gilda Gillian Giovanna Glenda Glenna Glennie Golda Grayce Gregoria Greta Gretchen
Hailey Haleigh Haley Halie Halle Hallie Hanna Haylee Hayley Haylie Heidi Helene Helga Heloise Henrietta Henriette
Hermina Herminia Herta Hertha Hester Hilda Hilma Hollie Hortense Hulda Idell Idella Ilene Iliana Imogen Imogene Irene
Isabell Isabelle Itzel Jackeline Jacklyn Jaclyn Jaida Janae Janelle Janessa Janice Janie Janiya Jannie Jayda Jayde
Jayne Jeanie Jeanne Jeannie Jenifer Jenna Jennie Jennyfer Jessika Jewell Jillian Joana Joanie Joann Joanne Joannie
Joanny Joelle Johanna Josefa Josefina Josephine Josiane Josie Juana Juanita Juliana Julianne Justina Justine Kailey
Kaleigh Kaley Kamille Kamryn Karina Karine Karla Karlee Karley Karli Karlie Kasandra Katelin Kathlyn Kathryn Kathy
Katlyn Katrine Kayla Kaylee Kayleigh Kayley Kayli Kaylie Kaylin Keely Keira Kelley Kelli Kellie Kendra Kenna Kennedi
Kiana Kiara Kimberly Krista Kristen Kristi Kristie Kristin Kristina Kristine Kristy Krystal Laisha Laney Larissa Latoya
Lauretta Lauriane Laurie Laurine Laury Lavada Lavina Lavinia Layla Leann Leanna Leanne Leatha Leigh Leila Lelia Lempi
Lenna Lenora Lenore Leola Leona Leonie Leonor Leonora Leora Lesley Lesly Lessie Lexie Libbie Libby Lilian Liliana Lilla
Lilly Lilyan Lindsay Lindsey Linnea Lisette Litzy Loraine Lorena Lorene Lorenza Loretta Lorine Louisa Lucia Lucie
Lucile Lucille Lucinda Ludie Luella Luisa Lydia Lynda Lynette Lynne Lysanne Mabel Mable Macie Madaline Madeline Madie
Madisen Madyson Maegan Maeve Magali Magdalena Maida Maiya Malika Malinda Mallie Mallory Mandy Manuela Marcelle Marcia
Margie Margot Margret Mariah Mariam Mariana Mariane Marianna Marisa Marisol Marlee Marlen Marlene Marsha Marta Martina
Martine Maryam Maryann Maryse Mathilde Matilde Maurine Maxine Maybell Mayra Mazie Meagan Megan Meghan Melanie Melany
Melinda Melisa Mellie Michaela Mildred Mindy Modesta Monique Moriah Mozelle Muriel Mylene Myriam Nadia Nadine Natalia
Natalie Natasha Nella Nelle Neoma Nichole Nikki Noelia Noemi Noemy Nyasia Octavia Ofelia Orpha Otilia Ozella Paige
Palma Pamela Patti Paula Pauline Pearlie Pearline Penelope Petra Rachelle Raina Randi Reanna Reina Renee Retta Reyna
Rhoda Rhonda Roberta Robyn Rosamond Rosanna Rosario Rosie Rosina Roslyn Rossie Rowena Rubie Rubye Ruthe Ruthie Sabina
Sabrina Sadie Sadye Saige Salma Samanta Sandrine Santina Sarai Sarina Sasha Savanah Scarlett Selena Selina Shana Shanel
Shanelle Shania Shanie Shanna Shany Shari Shelia Sheri Sherri Sheryl Sigrid Silvia Simone Sonia Sonja Sonya Stacy
Stefanie Stephania Susana Susanna Susie Suzanne Syble Sydnee Sydni Sydnie Talia Tamia Tania Tanya Tasha Tatum Terri
Thalia Theodora Theresa Therese Thora Tiana Tianna Tierra Tonya Tracey Traci Treva Tricia Trisha Trycia Twila Ursula
Valentina Valerie Vallie Velda Vella Velma Velva Verda Verdie Verla Verlie Verna Vernice Vicenta Vicky Vilma Virgie
Virginie Vivian Viviane Vivien Vivienne Wanda Willa Wilma Winona Yasmine Yesenia Yoshiko Zaria Zella Zelma Zetta Zoila
`
  .trim()
  .split(/\s/);

export const MALE_NAMES = `
Abdiel Abelardo Abner Adrain Adriel Aidan Aiden Alberto Albin Alden Alexandre Alexandro Alfonso Alford Alton Alvah
Alvin Ambrose Americo Angelo Ansel Antone Antwan Antwon Archibald Archie Arjun Armand Armando Arnoldo Arturo Arvel
Arvid Aurelio Bennie Benton Bernardo Bernhard Bernie Bertram Bertrand Braden Bradly Brando Brandt Brandyn Brannon
Braxton Brendon Brennan Brennon Brice Brody Bryce Bryon Buford Caden Callum Camren Camron Candido Carleton Carlton
Carmelo Casimer Casimir Cesar Chadd Chadrick Chaim Christop Cloyd Clyde Collin Colten Connor Conor Corbin Cordell
Cristian Cristobal Cullen Cyril Dameon Damian Damien Damion Damon Dangelo Danial Daren Darin Dario Darion Daron Darrel
Darrell Darren Darrick Darron Dashawn Davin Davion Davon Dayne Deangelo Declan Dedric Dedrick Deion Delbert Delmer
Demarco Demario Demond Dereck Derek Derick Deron Desmond Destin Deven Devin Devonte Dillon Domingo Dominic Donato
Donnell Donnie Duane Durward Dustin Dylan Easton Eddie Eduardo Edwardo Einar Elbert Eldon Eldred Eldridge Eleazar Elian
Elliot Ellsworth Elmer Elmore Elroy Elton Elwin Emanuel Emile Emilio Emmanuel Emmitt Erling Ernesto Ernie Ervin Erwin
Everardo Ewald Ewell Fabian Faustino Fausto Favian Felton Fermin Fidel Flavio Florian Freddie Freddy Frederic Frederik
Fredrick Fredy Furman Garfield Garrett Garrick Garry Gaston Gavin Gerard Gerardo Gerhard Gerry Gerson Giovani Giovanny
Godfrey Gonzalo Grady Granville Grayson Gregg Greyson Grover Guido Guillermo Gunnar Gustave Gustavo Hayden Heber
Hershel Hilbert Hillard Hilton Hiram Hobart Horacio Howell Hubert Hyman Ignacio Immanuel Irvin Irwin Issac Jabari
Jacinto Jaime Jairo Jakob Jalen Jalon Jamaal Jamal Jamar Jamel Jameson Jamil Jamir Jamison Janick Jared Jaren Jarod
Jaron Jarrell Jarret Jarrett Jarrod Javier Jayce Jayden Jaydon Jaylen Jaylon Jefferey Jeffery Jeffry Jerad Jerald
Jeramy Jerel Jerod Jeromy Jerrell Jerrod Joaquin Johan Johathan Johnathan Johnathon Jonatan Jonathon Jordon Josue Jovan
Judson Julien Julio Justen Juston Justyn Juwan Kaden Kadin Kaleb Kameron Kamren Kamron Keagan Keaton Kellen Kelton
Kendrick Kennith Kenny Kenton Kenyon Keven Keyon Khalid Kolby Korey Kraig Kyler Lamar Lamont Landen Laron Lawson Lazaro
Leland Lemuel Lenny Leonel Leopoldo Leroy Lester Linwood Lisandro Lonnie Lonny Lonzo Lucio Luigi Malachi Manley Marcelo
Mariano Marlon Marty Marvin Mateo Mathew Maxime Maximo Mekhi Melvin Micah Mikel Misael Mitchel Mohamed Mortimer Mustafa
Myron Narciso Nasir Nathanial Nathen Nigel Nikko Nolan Norbert Norval Norwood Odell Omari Orland Orrin Orville Osborne
Percival Pietro Quentin Quinten Quinton Rafael Rahul Ramon Randal Raoul Rashad Rashawn Rasheed Reece Reinhold Reuben
Reynold Rhett Ricardo Richie Ricky Roberto Rodger Rodney Rodrick Rodrigo Rolando Rollin Ronny Rosendo Rowland Royce
Ruben Rudolph Rupert Ryder Rylan Samir Samson Santino Savion Scotty Sedrick Selmer Shane Shaun Sherwood Sigmund Sigurd
Stephon Sylvester Terence Terrell Terrence Tevin Theron Thurman Tillman Tobin Torrey Travon Trever Trevor Trystan Tyree
Tyreek Tyrel Tyrell Tyrone Tyson Uriel Valentin Vance Vaughn Verner Vicente Vidal Vince Waylon Weldon Wendell Westley
Wilber Wilbert Wilbur Wilburn Wilford Wilfred Willard Wilmer Wilton Wyatt Wyman Xander Xavier Zachariah Zachary Zakary
`
  .trim()
  .split(/\s/);

export const UNISEX_NAMES = `
Adell Adrien Alexie Amari Arden Arlie Aubrey Audie Austyn Avery Burnice Chesley Claudie Cordie Dannie Darby Darian
Devan Devyn Dorian Estel Hadley Harley Hassie Hazle Jaden Jalyn Jaylan Jaylin Jayme Jessy Joany Karson Kayden Kristian
Larue Lavern Lavon Layne Linnie Lonie Lungelo Marley Maxie Michale Mozell Nakia Nicola Nikita Paxton Payton Presley
Reese Regan Reilly Rickie Robbie Ryann Ryley Shanon Sheridan Stevie Teagan Vernie
`
  .trim()
  .split(/\s/);
