<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<!-- Model-translated, and not reviewed by a native speaker. Compile with Qt's lrelease. -->
<TS version="2.1" language="ko">
<context>
<name>HullWorkbench</name>
<message><source>optional</source><translation>선택 사항</translation></message>
<message><source>Take the selection</source><translation>선택한 것 가져오기</translation></message>
<message><source>Tool controller</source><translation>공구 컨트롤러</translation></message>
<message><source>Stop</source><translation>중지</translation></message>
<message><source>Preview</source><translation>미리 보기</translation></message>
<message><source>More options</source><translation>옵션 더 보기</translation></message>
<message><source>Stopped. Nothing was changed.</source><translation>중지했습니다. 바뀐 것은 없습니다.</translation></message>
<message><source>Zero follows the tool</source><translation>0이면 공구에 맞춥니다</translation></message>
<message><source>Zero for no limit</source><translation>0이면 제한 없음</translation></message>
<message><source>Scale</source><translation>축척</translation></message>
<message><source>Setup</source><translation>셋업</translation></message>
<message><source>Ball diameter</source><translation>볼 엔드밀 지름</translation></message>
<message><source>Stepover</source><translation>스텝오버</translation></message>
<message><source>Post-processor</source><translation>포스트 프로세서</translation></message>
<message><source>Write programs to</source><translation>프로그램 저장 위치</translation></message>
<message><source>Operations</source><translation>가공 작업</translation></message>
<message><source>Scallop height</source><translation>스캘럽 높이</translation></message>
<message><source>Tolerance</source><translation>허용 오차</translation></message>
<message><source>Undersize</source><translation>축소량</translation></message>
<message><source>Roughing diameter</source><translation>황삭 공구 지름</translation></message>
<message><source>Its corner radius</source><translation>황삭 공구 코너 반지름</translation></message>
<message><source>Step-down</source><translation>절입 깊이</translation></message>
<message><source>Allowance</source><translation>정삭 여유</translation></message>
<message><source>Travel in x</source><translation>x 이송 거리</translation></message>
<message><source>Travel in y</source><translation>y 이송 거리</translation></message>
<message><source>Travel in z</source><translation>z 이송 거리</translation></message>
<message><source>Stock thickness</source><translation>소재 두께</translation></message>
<message><source>Scribe stations</source><translation>스테이션 금긋기</translation></message>
<message><source>Scribe waterlines</source><translation>수선 금긋기</translation></message>
<message><source>Depth of marks</source><translation>금긋기 깊이</translation></message>
<message><source>Feed (mm/min)</source><translation>이송 속도 (mm/min)</translation></message>
<message><source>Plunge feed (mm/min)</source><translation>수직 이송 속도 (mm/min)</translation></message>
<message><source>Spindle (rpm)</source><translation>주축 회전수 (rpm)</translation></message>
<message><source>Write programs in inches</source><translation>프로그램을 인치로 쓰기</translation></message>
<message><source>Select the solid or surface to cut.</source><translation>가공할 솔리드나 곡면을 선택하세요.</translation></message>
<message><source>Holder diameter</source><translation>홀더 지름</translation></message>
<message><source>Tool length</source><translation>공구 길이</translation></message>
<message><source>The document has no CAM job. Make the cutting jobs first.</source><translation>문서에 CAM 작업이 없습니다. 먼저 가공 작업을 만드세요.</translation></message>
<message><source>Two halves</source><translation>좌우 반쪽</translation></message>
<message><source>Keel up</source><translation>용골을 위로</translation></message>
<message><source>As it lies</source><translation>놓인 그대로</translation></message>
<message><source>All</source><translation>모두</translation></message>
<message><source>Roughing only</source><translation>황삭만</translation></message>
<message><source>Finishing only</source><translation>정삭만</translation></message>
<message><source>Instead of the stepover</source><translation>스텝오버 대신 사용</translation></message>
<message><source>The thickness of paint or laminate</source><translation>도장이나 적층의 두께</translation></message>
<message><source>How far the tools stand out of the holder</source><translation>공구가 홀더에서 나온 길이</translation></message>
<message><source>Select the points or curves, and the faces to project onto.</source><translation>점이나 곡선, 그리고 투영할 면을 선택하세요.</translation></message>
<message><source>Direction</source><translation>방향</translation></message>
<message><source>Curve on the face</source><translation>면 위의 곡선</translation></message>
<message><source>Its new shape</source><translation>곡선의 새 모양</translation></message>
<message><source>Region's border</source><translation>영역의 경계</translation></message>
<message><source>Or a reach</source><translation>또는 영향 거리</translation></message>
<message><source>Select the face or the solid to edit.</source><translation>편집할 면이나 솔리드를 선택하세요.</translation></message>
<message><source>To the nearest point</source><translation>가장 가까운 점으로</translation></message>
<message><source>Zero means size / 50,000</source><translation>0이면 크기 / 50,000</translation></message>
<message><source>How far from the old curve the face may change</source><translation>원래 곡선에서 면이 바뀔 수 있는 거리</translation></message>
<message><source>The face is within {worst:.2g} mm of the new curve.</source><translation>면은 새 곡선에서 {worst:.2g} mm 이내입니다.</translation></message>
<message><source>A cargo ship from its offsets</source><translation>오프셋으로 만든 화물선</translation></message>
<message><source>A shell on its lines</source><translation>그 선도 위의 외판</translation></message>
<message><source>A sole from its drawings</source><translation>도면으로 만든 밑창</translation></message>
<message><source>The sole's mould</source><translation>밑창의 금형</translation></message>
<message><source>Example</source><translation>예제</translation></message>
<message><source>With both at zero, the ends of the waterline</source><translation>둘 다 0이면 수선의 양 끝</translation></message>
<message><source>in m: 2,4,6 or 2:10:0.5</source><translation>m 단위: 2,4,6 또는 2:10:0.5</translation></message>
<message><source>Hydrostatics</source><translation>유체정역학 계산</translation></message>
<message><source>Drafts</source><translation>흘수 목록</translation></message>
<message><source>Baseline z</source><translation>기선 z</translation></message>
<message><source>Aft perpendicular x</source><translation>선미 수선 x</translation></message>
<message><source>Fore perpendicular x</source><translation>선수 수선 x</translation></message>
<message><source>Density (t/m³)</source><translation>밀도 (t/m³)</translation></message>
<message><source>File (optional)</source><translation>파일 (선택 사항)</translation></message>
<message><source>Give the draft.</source><translation>흘수를 입력하세요.</translation></message>
<message><source>Stations x</source><translation>스테이션 x</translation></message>
<message><source>Waterlines z</source><translation>수선 z</translation></message>
<message><source>Buttocks y</source><translation>버톡 y</translation></message>
<message><source>Bow</source><translation>선수</translation></message>
<message><source>Select a hull shape.</source><translation>선체 형상을 선택하세요.</translation></message>
<message><source>The finer end</source><translation>더 날씬한 쪽</translation></message>
<message><source>Zero follows the offsets</source><translation>0이면 오프셋에 맞춥니다</translation></message>
<message><source>{method}: within {worst:.3g} mm, bending {bending:.3g}.</source><translation>{method}: {worst:.3g} mm 이내, 굽힘 {bending:.3g}.</translation></message>
<message><source>Select polylines or curves, or a fitted hull.</source><translation>폴리라인이나 곡선, 또는 피팅한 선체를 선택하세요.</translation></message>
<message><source>Comparison</source><translation>비교</translation></message>
<message><source>Offsets</source><translation>오프셋</translation></message>
<message><source>Profile (optional)</source><translation>측면 윤곽 (선택 사항)</translation></message>
<message><source>Unit</source><translation>단위</translation></message>
<message><source>Length</source><translation>길이</translation></message>
<message><source>Beam</source><translation>선폭</translation></message>
<message><source>Draft</source><translation>흘수</translation></message>
<message><source>Sheet</source><translation>시트</translation></message>
<message><source>Keep offsets that look like typos</source><translation>오타로 보이는 오프셋도 사용</translation></message>
<message><source>Method</source><translation>방법</translation></message>
<message><source>Degree</source><translation>차수</translation></message>
<message><source>Poles along the length</source><translation>길이 방향 조정점 수</translation></message>
<message><source>Poles round the girth</source><translation>거스 방향 조정점 수</translation></message>
<message><source>Weight at the ends</source><translation>양 끝의 가중치</translation></message>
<message><source>Weight at the bilge</source><translation>빌지의 가중치</translation></message>
<message><source>Choose a file of offsets, or select a spreadsheet or the curves of stations.</source><translation>오프셋 파일을 고르거나, 스프레드시트 또는 스테이션 곡선을 선택하세요.</translation></message>
<message><source>Poles</source><translation>조정점 수</translation></message>
<message><source>Set the direction at the start</source><translation>시작 방향 지정</translation></message>
<message><source>Start angle</source><translation>시작 각도</translation></message>
<message><source>Set the direction at the end</source><translation>끝 방향 지정</translation></message>
<message><source>End angle</source><translation>끝 각도</translation></message>
<message><source>Picture (optional)</source><translation>그림 (선택 사항)</translation></message>
<message><source>Select a fitted hull.</source><translation>피팅한 선체를 선택하세요.</translation></message>
<message><source>The greatest deviation is {worst:.3g} mm.</source><translation>최대 편차는 {worst:.3g} mm입니다.</translation></message>
<message><source>As stated, or m</source><translation>파일에 적힌 단위, 없으면 m</translation></message>
<message><source>For numbered stations</source><translation>번호로 된 스테이션에 필요</translation></message>
<message><source>For a table of fractions</source><translation>비율로 된 표에 필요</translation></message>
<message><source>For a workbook with several tables</source><translation>표가 여러 개인 통합 문서에 필요</translation></message>
<message><source>Select the profile's curves too, or choose a file of offsets.</source><translation>측면 윤곽 곡선도 선택하거나, 오프셋 파일을 고르세요.</translation></message>
<message><source>{count} curves, within {worst:.3g} mm of their points.</source><translation>곡선 {count}개, 점에서 {worst:.3g} mm 이내입니다.</translation></message>
<message><source>Choose the files, or select the outline and then one or two profiles.</source><translation>파일을 고르거나, 외곽선을 선택한 뒤 측면 윤곽 한두 개를 선택하세요.</translation></message>
<message><source>Select a gauge curve, or an upper and a lower one.</source><translation>게이지 곡선 하나, 또는 위아래 게이지 곡선을 선택하세요.</translation></message>
<message><source>Size table</source><translation>사이즈 표</translation></message>
<message><source>Top outline</source><translation>평면 외곽선</translation></message>
<message><source>Side or inner profile</source><translation>측면 또는 내측 윤곽</translation></message>
<message><source>Outer profile (optional)</source><translation>외측 윤곽 (선택 사항)</translation></message>
<message><source>The other foot</source><translation>반대쪽 발</translation></message>
<message><source>Layer of the outline</source><translation>외곽선의 레이어</translation></message>
<message><source>Layer of the profile</source><translation>측면 윤곽의 레이어</translation></message>
<message><source>Layer of the outer profile</source><translation>외측 윤곽의 레이어</translation></message>
<message><source>Inner side</source><translation>내측 방향</translation></message>
<message><source>Smoothing</source><translation>평활화</translation></message>
<message><source>Show the base surface</source><translation>기준 곡면 표시</translation></message>
<message><source>Thickness</source><translation>두께</translation></message>
<message><source>in mm, from heel to toe</source><translation>mm 단위, 뒤꿈치에서 앞코 순서</translation></message>
<message><source>Positive makes the sole narrower below</source><translation>양수이면 밑창 아래쪽이 좁아집니다</translation></message>
<message><source>Shrinkage (%)</source><translation>수축률 (%)</translation></message>
<message><source>Wall</source><translation>벽 두께</translation></message>
<message><source>Select a sole.</source><translation>밑창을 선택하세요.</translation></message>
<message><source>System</source><translation>사이즈 체계</translation></message>
<message><source>The model's size</source><translation>모델 사이즈</translation></message>
<message><source>Sizes</source><translation>사이즈 목록</translation></message>
<message><source>Width per size</source><translation>사이즈당 폭</translation></message>
<message><source>Heel height per size</source><translation>사이즈당 굽 높이</translation></message>
<message><source>Toe spring per size</source><translation>사이즈당 토 스프링</translation></message>
<message><source>Or a table of sizes</source><translation>또는 사이즈 표</translation></message>
<message><source>Write sizes to</source><translation>사이즈 저장 위치</translation></message>
<message><source>Select a gauge curve or a sole.</source><translation>게이지 곡선이나 밑창을 선택하세요.</translation></message>
<message><source>A size run needs a gauge curve, or a sole on one with a thickness.</source><translation>그레이딩에는 게이지 곡선, 또는 게이지 곡선과 두께로 만든 밑창이 필요합니다.</translation></message>
<message><source>For a drawing with no unit, or an upright one</source><translation>단위가 없거나 세로로 그린 도면에 필요</translation></message>
<message><source>How far traced points may be moved</source><translation>트레이싱한 점을 옮길 수 있는 거리</translation></message>
<message><source>Paris points</source><translation>파리 포인트</translation></message>
<message><source>a fifth of the length's step</source><translation>길이 간격의 5분의 1</translation></message>
<message><source>{count} sizes.</source><translation>사이즈 {count}개.</translation></message>
<message><source>Size {name}</source><translation>사이즈 {name}</translation></message>
<message><source>Flat radius</source><translation>평탄 기준 반지름</translation></message>
<message><source>Developable where |K| &lt;= 1/R²; inf for the exact sign</source><translation>|K| &lt;= 1/R²이면 가전면, 정확한 부호는 inf</translation></message>
<message><source>Regions</source><translation>영역</translation></message>
<message><source>Gaussian</source><translation>가우스 곡률</translation></message>
<message><source>Mean</source><translation>평균 곡률</translation></message>
<message><source>Largest principal</source><translation>최대 주곡률</translation></message>
<message><source>Smallest principal</source><translation>최소 주곡률</translation></message>
<message><source>Or curves from a file</source><translation>또는 파일의 곡선</translation></message>
<message><source>Knuckles</source><translation>너클</translation></message>
<message><source>Mirror half a hull into a solid</source><translation>반쪽 선체를 대칭 복사해 솔리드로 만들기</translation></message>
<message><source>Select the curves, or choose a file of them.</source><translation>곡선을 선택하거나 곡선 파일을 고르세요.</translation></message>
<message><source>Widest gap</source><translation>최대 틈</translation></message>
<message><source>Show zebra stripes</source><translation>얼룩말 무늬 표시</translation></message>
<message><source>Select a shell or a solid.</source><translation>셸이나 솔리드를 선택하세요.</translation></message>
<message><source>Colours</source><translation>색상</translation></message>
<message><source>Lines at K</source><translation>등곡률선 K</translation></message>
<message><source>Select any faces, shell or solid.</source><translation>면, 셸 또는 솔리드를 선택하세요.</translation></message>
<message><source>Butts x</source><translation>버트 x</translation></message>
<message><source>Seams z</source><translation>심 z</translation></message>
<message><source>Bottom seams y</source><translation>선저 심 y</translation></message>
<message><source>Largest length</source><translation>최대 길이</translation></message>
<message><source>Largest width</source><translation>최대 폭</translation></message>
<message><source>Write drawings to</source><translation>도면 저장 위치</translation></message>
<message><source>Frames x</source><translation>프레임 x</translation></message>
<message><source>Margin</source><translation>마진</translation></message>
<message><source>Minor share</source><translation>무시할 비율</translation></message>
<message><source>Cold strain (%)</source><translation>냉간 변형률 (%)</translation></message>
<message><source>Before each name</source><translation>이름 접두어</translation></message>
<message><source>Zero means size / 20,000</source><translation>0이면 크기 / 20,000</translation></message>
<message><source>Edges further apart are free. Zero means size / 2,000</source><translation>더 떨어진 모서리는 자유 모서리입니다. 0이면 크기 / 2,000</translation></message>
<message><source>in 1/m²: 0.01,-0.01</source><translation>1/m² 단위: 0.01,-0.01</translation></message>
<message><source>Select the hull, and any curves of seams.</source><translation>선체를 선택하고, 심 곡선이 있으면 함께 선택하세요.</translation></message>
<message><source>Free-form surfaces for shipyards, model shops and footwear</source><translation>조선소, 모형 제작소, 신발 산업을 위한 자유 곡면</translation></message>
<message><source>Hull</source><translation>선체</translation></message>
<message><source>Surfaces</source><translation>곡면</translation></message>
<message><source>Footwear</source><translation>신발</translation></message>
<message><source>Cutting</source><translation>가공</translation></message>
<message><source>Examples</source><translation>예제</translation></message>
<message><source>Hull from offsets</source><translation>오프셋으로 선체 만들기</translation></message>
<message><source>Fit a closed hull. Choose a file, or first select a spreadsheet or the curves of stations.</source><translation>닫힌 선체를 피팅합니다. 파일을 고르거나, 먼저 스프레드시트 또는 스테이션 곡선을 선택하세요.</translation></message>
<message><source>Section curves</source><translation>단면 곡선</translation></message>
<message><source>Fit curves of few poles. Select polylines or curves, or a hull for all its stations.</source><translation>조정점이 적은 곡선을 피팅합니다. 폴리라인이나 곡선을, 모든 스테이션에는 선체를 선택하세요.</translation></message>
<message><source>Deviation map</source><translation>편차 분포</translation></message>
<message><source>Colour each offset by its distance from the surface. Select a fitted hull.</source><translation>곡면과의 거리에 따라 각 오프셋에 색을 입힙니다. 피팅한 선체를 선택하세요.</translation></message>
<message><source>Compare methods</source><translation>방법 비교</translation></message>
<message><source>Tabulate and plot the fitting methods. Select a fitted hull.</source><translation>피팅 방법을 표와 그래프로 비교합니다. 피팅한 선체를 선택하세요.</translation></message>
<message><source>Volume, centres and coefficients. Select any hull shape.</source><translation>용적, 중심, 계수를 구합니다. 선체 형상을 선택하세요.</translation></message>
<message><source>Lines plan</source><translation>선도</translation></message>
<message><source>Stations, waterlines and buttocks. Select any hull shape.</source><translation>스테이션, 수선, 버톡을 그립니다. 선체 형상을 선택하세요.</translation></message>
<message><source>Surface a network</source><translation>곡선망 곡면화</translation></message>
<message><source>One smooth shell on a network of curves. Select edges, wires or sketches.</source><translation>곡선망 위에 매끄러운 셸을 만듭니다. 모서리, 와이어 또는 스케치를 선택하세요.</translation></message>
<message><source>Check continuity</source><translation>연속성 검사</translation></message>
<message><source>The gap and angle at every seam, and zebra stripes. Select any shell.</source><translation>각 이음매의 틈과 각도, 얼룩말 무늬를 보여 줍니다. 셸을 선택하세요.</translation></message>
<message><source>Curvature</source><translation>곡률</translation></message>
<message><source>Convex, saddle and developable regions. Select any faces.</source><translation>볼록, 안장, 가전 영역을 찾습니다. 면을 선택하세요.</translation></message>
<message><source>Shell plates</source><translation>외판</translation></message>
<message><source>Divide, class and develop plates. Select a hull, and any curves of seams.</source><translation>외판을 나누고 분류하고 전개합니다. 선체를 선택하고, 심 곡선이 있으면 함께 선택하세요.</translation></message>
<message><source>Gauge curve</source><translation>게이지 곡선</translation></message>
<message><source>Lift a sole's outline to its side profile. Choose files, or first select the outline and then one or two profiles.</source><translation>밑창 외곽선을 측면 윤곽까지 들어 올립니다. 파일을 고르거나, 먼저 외곽선과 측면 윤곽 한두 개를 차례로 선택하세요.</translation></message>
<message><source>Sole</source><translation>밑창</translation></message>
<message><source>A solid sole. Select a gauge curve, or an upper and a lower one.</source><translation>솔리드 밑창을 만듭니다. 게이지 곡선 하나, 또는 위아래 게이지 곡선을 선택하세요.</translation></message>
<message><source>Mould</source><translation>금형</translation></message>
<message><source>A block with a sole's cavity. Select a sole.</source><translation>밑창 캐비티가 있는 블록을 만듭니다. 밑창을 선택하세요.</translation></message>
<message><source>Size run</source><translation>그레이딩</translation></message>
<message><source>Every size from the model's. Select a gauge curve or a sole.</source><translation>모델에서 모든 사이즈를 만듭니다. 게이지 곡선이나 밑창을 선택하세요.</translation></message>
<message><source>Project</source><translation>투영</translation></message>
<message><source>Project onto faces. Select points or curves, and the faces.</source><translation>면에 투영합니다. 점이나 곡선, 그리고 면을 선택하세요.</translation></message>
<message><source>Edit by a curve</source><translation>곡선으로 편집</translation></message>
<message><source>Change a face locally. Select its shape, and then take each curve in turn.</source><translation>면을 국부적으로 바꿉니다. 형상을 선택한 뒤 각 곡선을 차례로 가져오세요.</translation></message>
<message><source>Cutting jobs</source><translation>가공 작업 만들기</translation></message>
<message><source>Make CAM jobs for a model. Select a solid or a surface.</source><translation>모형의 CAM 작업을 만듭니다. 솔리드나 곡면을 선택하세요.</translation></message>
<message><source>Verify and write programs</source><translation>검증 후 프로그램 쓰기</translation></message>
<message><source>Post jobs, simulate them and write their programs. Select jobs, or nothing for all.</source><translation>작업을 후처리하고 시뮬레이션한 뒤 프로그램을 씁니다. 작업을 선택하세요. 선택하지 않으면 모두 처리합니다.</translation></message>
<message><source>Open an example</source><translation>예제 열기</translation></message>
<message><source>Add one of the examples to the document. Nothing need be selected.</source><translation>예제 하나를 문서에 추가합니다. 아무것도 선택하지 않아도 됩니다.</translation></message>
<message><source>Draft angle</source><translation>빼기 구배</translation></message>
</context>
</TS>
